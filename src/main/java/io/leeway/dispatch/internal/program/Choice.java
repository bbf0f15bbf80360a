package io.leeway.dispatch.internal.program;

import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An either-or decision in one step.
 *
 * @param place the index of the hub, or for trade that of the grid connection
 * @param unit absent for trade
 */
public record Choice(
        int step, int place, Kind kind, @Nullable UnitId unit) {
    /** Whether a converter runs, or a store charges. */
    public static Choice of(int step, int hub, Unit unit) {
        if (unit instanceof Converter converter) {
            return new Choice(step, hub, converter.committed() ? Kind.IS_COMMITTED : Kind.RUNS, unit.id());
        }
        return new Choice(step, hub, Kind.CHARGES, unit.id());
    }

    /** The converter whose commitment this is, among its step's hubs. */
    public Optional<Converter> committed(List<Hub> hubs) {
        return kind == Kind.IS_COMMITTED && unit != null
                ? hubs.get(place).unit(unit).map(Converter.class::cast)
                : Optional.empty();
    }

    public enum Kind {
        IS_COMMITTED,
        RUNS,
        CHARGES,
        /** Where export pays more than import costs: outcomes that now export are taken over to importing, or the reverse. */
        TURNS_TO_BUYING,
        TURNS_TO_SELLING;

        /** Whether it shapes the whole plan. The others can mostly be settled afterwards, at little cost. */
        public boolean major() {
            return this == IS_COMMITTED || this == TURNS_TO_BUYING || this == TURNS_TO_SELLING;
        }
    }

    /** How a relaxed solution leans on a choice, and by how many MW it has it both ways. */
    public record Reading(Choice choice, boolean leansTo, double undecidedMw) {
        private static final double DECIDED_MW = 2e-5;

        public boolean undecided() {
            return undecidedMw > DECIDED_MW;
        }
    }
}
