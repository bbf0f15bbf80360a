package io.leeway.dispatch.internal.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What every hour of a cone program is built under.
 *
 * @param running hubs whose CHP runs before the first hour
 * @param decided choices that are fixed; the others are relaxed
 * @param elastic whether heat, gas and pressures may be missed at a penalty
 * @param probing whether a trace of extra demand is offered, so that shadow prices are those of one more MWh
 */
public record ProgramRules(
        Scales scales, Set<String> running, Map<Choice, Boolean> decided, boolean elastic, boolean probing) {

    public static ProgramRules of(Scales scales, Set<String> running) {
        return new ProgramRules(scales, running, Map.of(), false, false);
    }

    public ProgramRules deciding(Choice choice, boolean value) {
        return deciding(List.of(new Choice.Reading(choice, value, 0)));
    }

    /** Fixes each choice the way that it leans. */
    public ProgramRules deciding(List<Choice.Reading> readings) {
        var more = new HashMap<>(decided);
        readings.forEach(reading -> more.put(reading.choice(), reading.leansTo()));
        return new ProgramRules(scales, running, more, elastic, probing);
    }

    public ProgramRules asElastic() {
        return new ProgramRules(scales, running, decided, true, probing);
    }

    public ProgramRules asProbing() {
        return new ProgramRules(scales, running, decided, elastic, true);
    }
}
