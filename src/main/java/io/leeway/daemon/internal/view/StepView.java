package io.leeway.daemon.internal.view;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.operation.internal.desk.Measurement;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One system in one step. All that needs a plan is absent while the step has none. Readings are the latest, whatever the step.
 *
 * @param status {@code unscheduled} while it has none
 */
public record StepView(
        Instant start, Instant end, String status, List<UnitView> units, List<SiteView> sites, List<GridView> grids) {

    /**
     * A unit of a hub, or a heat link from it. Its powers are those of its input, and a store's are positive when it charges.
     *
     * @param input {@code gas}, {@code electricity}, {@code heat} or the name of a fuel
     * @param follows whether it moves from its setpoint by itself, to follow the heat demand
     */
    public record UnitView(
            Part part,
            String kind,
            String input,
            double minMw,
            double maxMw,
            @Nullable Double setpointMw,
            boolean follows,
            @Nullable String reason,
            @Nullable Measurement reading,
            @Nullable StoreView store) {}

    /** The planned level is that at the step's end. */
    public record StoreView(
            double capacityMwh,
            double minMwh,
            @Nullable Double plannedMwh,
            @Nullable Measurement level) {}

    public record SiteView(
            Part part,
            String kind,
            double ratedMw,
            boolean curtailable,
            @Nullable Double capMw,
            @Nullable String reason,
            @Nullable Measurement reading) {}

    /** The limits are the grid operator's where it has given any, and absent where there are none. */
    public record GridView(
            Part part,
            @Nullable Double importMaxMw,
            @Nullable Double exportMaxMw,
            @Nullable Measurement reading) {}

    /** The steps are all that are published, in order. */
    public static StepView of(EnergySystem system, Present present, List<PublishedHour> steps, Instant time) {
        int index = IntStream.range(0, steps.size())
                .filter(each -> !steps.get(each).setpoints().start().isAfter(time)
                        && steps.get(each).setpoints().end().isAfter(time))
                .findFirst()
                .orElse(-1);
        var reasons = Optional.ofNullable(index < 0 ? null : new Reasons(system, present, steps, index));
        var start = reasons.map(known -> known.step.start())
                .orElse(system.timeGrid().startOf(time));
        var end =
                reasons.map(known -> known.step.end()).orElse(system.timeGrid().after(start, 1));
        return new StepView(
                start,
                end,
                index < 0 ? "unscheduled" : steps.get(index).setpoints().status(),
                system.hubs().stream()
                        .flatMap(hub -> hub.units().stream().map(unit -> unit(hub, unit, present, reasons)))
                        .toList(),
                system.sites().stream()
                        .map(site -> site(site, present, reasons))
                        .toList(),
                system.electricity().grids().stream()
                        .map(grid -> {
                            var part = Part.grid(grid.bus());
                            var limits = present.on(part, start, end).toList();
                            return new GridView(
                                    part,
                                    limit(limits, Restriction.Kind.IMPORT_LIMIT, grid.importMaxMw(), start, end),
                                    limit(limits, Restriction.Kind.EXPORT_LIMIT, grid.exportMaxMw(), start, end),
                                    present.reading(part, false).orElse(null));
                        })
                        .toList());
    }

    private static UnitView unit(Hub hub, Unit unit, Present present, Optional<Reasons> reasons) {
        var name = unit.id().at(hub.id());
        var part = Part.of(name);
        var step = reasons.map(known -> known.step);
        var fuel = unit instanceof Converter converter ? converter.costs().fuel() : null;
        var carrier = unit.input() == Carrier.OUTSIDE ? Carrier.HEAT : unit.input();
        return new UnitView(
                part,
                unit.kind().key,
                fuel != null ? fuel : carrier.name().toLowerCase(Locale.ROOT),
                unit.leastMw(),
                unit.mostMw(),
                step.flatMap(told -> told.inputMw(name)).orElse(null),
                step.filter(told -> told.follows(name)).isPresent(),
                reasons.map(known -> known.of(hub, unit)).orElse(null),
                present.reading(part, false).orElse(null),
                unit instanceof Storage storage
                        ? new StoreView(
                                storage.store().capacityMwh(),
                                storage.store().minMwh(),
                                step.flatMap(told -> told.levelMwh(name)).orElse(null),
                                present.reading(part, true).orElse(null))
                        : null);
    }

    private static SiteView site(Site site, Present present, Optional<Reasons> reasons) {
        var part = Part.site(site.id());
        return new SiteView(
                part,
                site instanceof WindSite ? "wind" : "solar",
                site.ratedMw(),
                site.curtailable(),
                reasons.flatMap(known -> known.step.cap(site.id()))
                        .map(ToldStep.Cap::capMw)
                        .orElse(null),
                reasons.map(known -> known.of(site)).orElse(null),
                present.reading(part, false).orElse(null));
    }

    /** As the plan takes it: the lowest in any part of the step, with the system file's wherever no other was given. */
    private static @Nullable Double limit(
            List<Restriction> limits, Restriction.Kind kind, double statedMw, Instant start, Instant end) {
        double lowest = Double.POSITIVE_INFINITY;
        var reached = start;
        for (var each : limits) {
            if (each.kind() == kind && each.value() != null) {
                lowest = Math.min(lowest, each.value());
                reached = each.from().isAfter(reached) ? reached : each.until();
            }
        }
        lowest = reached.isBefore(end) ? Math.min(lowest, statedMw) : lowest;
        return Double.isFinite(lowest) ? lowest : null;
    }
}
