package io.leeway.dispatch.internal.verify;

import io.leeway.physics.Outcomes;
import io.leeway.physics.Setpoints;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says where it matters that heat demand is taken as exact, found by replaying a few outcomes with a usual error in it. */
final class ExactHeatNote {
    /** Of a day-ahead forecast for a group of buildings, and on the low side. */
    private static final double USUAL_SD_SHARE = 0.1;

    /** Normal scores of the golden ratio's multiples, which are even in any leading run and unrelated to the Sobol points. */
    private static final double[] SCORES = IntStream.rangeClosed(1, 1024)
            .mapToDouble(at -> Gaussian.quantile(at * (Math.sqrt(5) - 1) / 2 % 1))
            .toArray();

    /** Enough where nothing else errs. */
    private static final int ALONE = 128;

    /** So few outcomes tell a limit's risk only so well. */
    private static final double MARGIN = 1.15;

    private static final int MARGIN_OUTCOMES = 2;

    private ExactHeatNote() {}

    static Optional<String> of(
            EnergySystem system, Setpoints setpoints, Outcomes outcomes, Map<HubUnit, Double> levelsMwh) {
        var erring = outcomes.samples().hubsWithHeatError();
        var exact = system.hubs().stream()
                .filter(hub -> hub.load().heatMw() > 0 && !erring.contains(hub.id()))
                .toList();
        if (exact.isEmpty() || system.risk().method() != Method.FIRM) {
            return Optional.empty();
        }
        int count = outcomes.count() == 1 ? ALONE : SCORES.length;
        var head = outcomes.samples().repeatedTo(count);
        var heat = exact.stream()
                .map(hub -> new WindSamples.DemandError(
                        DemandPoint.heatOf(hub.id()),
                        Arrays.stream(SCORES, 0, count)
                                .map(score ->
                                        score * USUAL_SD_SHARE * hub.load().heatMw())
                                .toArray()));
        var samples =
                head.withDemands(Stream.concat(head.demands().stream(), heat).toList());
        var replay = outcomes.replay();
        // Without gas pressures, which would take longer than all the rest.
        var setting = outcomes.setting()
                .withFollowing(replay.following(setpoints, samples, levelsMwh).balancedWith(List.of()));
        var stated = outcomes.tails().stream()
                .filter(tail -> tail.brokenCount() > tail.limit().allowed() * outcomes.count())
                .map(tail -> tail.limit().id())
                .toList();
        var broken = replay.run(setting, samples, false, Runnable::run).tails().stream()
                .filter(tail ->
                        tail.brokenCount() > MARGIN * tail.limit().allowed() * samples.count() + MARGIN_OUTCOMES)
                .map(tail -> tail.limit().id())
                .filter(id -> !stated.contains(id))
                .distinct()
                .toList();
        return broken.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "heat demand is taken as exact, and an error of a tenth in it would pass the allowance at "
                                + RiskNotes.listed(broken) + "; state heatError, or send metered heat");
    }
}
