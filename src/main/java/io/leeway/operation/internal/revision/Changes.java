package io.leeway.operation.internal.revision;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.physics.Setpoints;
import io.leeway.system.Branch;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Storage;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * What has changed since a schedule was judged. Digests tell, unless another release made them. The schedule's own hubs
 * and setpoints are then compared, and a change to a network shows when they are replayed.
 */
public final class Changes {
    /** Time for the reading of the step just ended to arrive and be planned on. */
    private static final Duration OPEN_INTO_SHORT_STEP = Duration.ofMinutes(1);

    private Changes() {}

    /** When a step's setpoints stop following prices and forecasts. */
    public static Instant heldFrom(Instant start, Instant end) {
        return Duration.between(start, end).toHours() < 1 ? start.plus(OPEN_INTO_SHORT_STEP) : start;
    }

    /** Also of outages and orders. */
    static boolean sameEquipment(HourSchedule standing, OpenStep step) {
        if (standing.basis().layout() == Digest.LAYOUT) {
            return standing.basis().equipment() == step.equipment();
        }
        var system = step.system();
        return standing.method() == system.risk().method()
                && Objects.equals(standing.anyAlpha(), system.risk().anyAlpha())
                && standing.hubs().stream()
                        .map(Changes::units)
                        .toList()
                        .equals(system.hubs().stream().map(Changes::units).toList())
                && fits(standing.plan().setpoints(), system);
    }

    static boolean sameDemand(HourSchedule standing, Drawn step) {
        return standing.basis().layout() == Digest.LAYOUT
                ? standing.basis().demand() == step.demand()
                : standing.hubs().stream()
                        .map(Hub::load)
                        .toList()
                        .equals(step.step().system().hubs().stream()
                                .map(Hub::load)
                                .toList());
    }

    private static boolean fits(Setpoints setpoints, EnergySystem system) {
        return setpoints.sites().stream()
                        .map(Setpoints.WindCap::id)
                        .toList()
                        .equals(system.sites().stream().map(Site::id).toList())
                && setpoints.gasSources().stream()
                        .map(Setpoints.GasSupply::id)
                        .toList()
                        .equals(system.gas().sources().stream()
                                .map(source -> source.id())
                                .toList())
                && setpoints.transformers().stream()
                        .map(Setpoints.TapSetting::id)
                        .toList()
                        .equals(system.electricity().branches().stream()
                                .filter(Branch::takesSetting)
                                .map(Branch::id)
                                .toList())
                && setpoints.grids().size()
                        == system.electricity().grids().stream()
                                .filter(grid -> grid.tapChanger() != null)
                                .count();
    }

    private static Hub units(Hub hub) {
        return hub.withLoad(new Hub.Load(0, 0, 0))
                .withFollows(null)
                .withEach(Storage.class, unit -> unit.withStore(unit.store().withLevels(0, null)));
    }
}
