package io.leeway.dispatch.internal.program;

import io.leeway.dispatch.PlanContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.With;

/**
 * What every step of a cone program is built under.
 *
 * @param decided choices that are fixed; the others are relaxed
 * @param elastic whether heat, gas and pressures may be missed at a penalty
 * @param probing whether a trace of extra demand is offered, so that shadow prices are those of one more MWh
 * @param searching whether every open choice has a variable that is 0 or 1 in a real plan, buying against selling included
 */
@With
public record ProgramRules(
        Scales scales,
        PlanContext context,
        Map<Choice, Boolean> decided,
        boolean elastic,
        boolean probing,
        boolean searching) {

    public static ProgramRules of(Scales scales, PlanContext context) {
        return new ProgramRules(scales, context, Map.of(), false, false, false);
    }

    public ProgramRules deciding(Choice choice, boolean value) {
        return deciding(Map.of(choice, value));
    }

    /** Fixes each choice the way that it leans. */
    public ProgramRules deciding(List<Choice.Reading> readings) {
        return deciding(readings.stream().collect(Collectors.toMap(Choice.Reading::choice, Choice.Reading::leansTo)));
    }

    public ProgramRules deciding(Map<Choice, Boolean> choices) {
        var more = new HashMap<>(decided);
        more.putAll(choices);
        return withDecided(more);
    }
}
