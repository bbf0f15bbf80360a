package io.leeway.dispatch.internal.program;

import io.leeway.dispatch.HourPlan;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What ties a plan to the setpoints that the plant has already been told.
 *
 * @param steady the steps whose on/off choices change from the standing ones only for a worthwhile gain
 * @param far the steps that will be planned again before they are followed, for which no savings are worked out
 * @param starts by step, setpoints that were a good plan for nearly the same problem, from which its search goes on
 * @param underWay present if the first step has begun
 * @param sequel present if the plan ends before the horizon does
 * @param pricesOrders false for a plan that will not be published
 */
public record Continuity(
        @With Set<Integer> steady,
        Set<Integer> far,
        Map<Integer, Setpoints> starts,
        @With @Nullable UnderWay underWay,
        @Nullable Sequel sequel,
        boolean pricesOrders) {
    public static final Continuity NONE = new Continuity(Set.of(), Set.of(), Map.of(), null, null, true);

    /** Of a unit's input at full load, for each hour that it is switched the other way than it was told. */
    static final double WORTHWHILE_SHARE = 0.1;

    /**
     * The part of a step that has passed.
     *
     * @param told absent if nothing stands for the step
     * @param paid for the starts and the moves of taps that it has been told so far
     * @param enginesHeld whether every engine must keep the input that it was told
     */
    public record UnderWay(double elapsedHours, @Nullable Setpoints told, double paid, boolean enginesHeld) {
        public OptionalDouble inputMw(HubUnit unit) {
            return told == null ? OptionalDouble.empty() : toldTo(unit, told.hubs());
        }

        public UnderWay holdingEngines() {
            return new UnderWay(elapsedHours, told, paid, true);
        }
    }

    /**
     * The standing plan that goes on after the last step.
     *
     * @param steps its setpoints, as far as they still stand for the same equipment
     * @param levels at which it takes over the stores
     * @param peakMw its highest import in the last step's month, which is paid for whatever is planned before
     * @param price the highest that it trades at
     */
    public record Sequel(List<Setpoints> steps, List<HourPlan.StoreLevels> levels, double peakMw, double price) {}

    public static Optional<HubSetpoint> hubIn(Setpoints setpoints, String id) {
        return setpoints.hubs().stream().filter(hub -> hub.id().equals(id)).findFirst();
    }

    /** A unit's input, unless its hub was told nothing. */
    public static OptionalDouble toldTo(HubUnit unit, List<HubSetpoint> hubs) {
        return hubs.stream()
                .filter(hub -> hub.id().equals(unit.hub()))
                .mapToDouble(hub -> hub.of(unit.unit()).inputMw())
                .findFirst();
    }

    /** How much of a step had passed when the plan was made. A start or a stop in it counts from then. */
    public double elapsedHours(int step) {
        return step == 0 && underWay != null ? underWay.elapsedHours : 0;
    }

    /** For one step that is planned by itself. */
    public Continuity forStep(int step) {
        UnaryOperator<Set<Integer>> own = steps -> steps.contains(step) ? Set.of(0) : Set.of();
        var start = starts.get(step);
        return new Continuity(
                own.apply(steady),
                own.apply(far),
                start == null ? Map.of() : Map.of(0, start),
                step == 0 ? underWay : null,
                null,
                pricesOrders);
    }
}
