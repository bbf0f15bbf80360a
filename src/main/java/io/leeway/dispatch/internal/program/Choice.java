package io.leeway.dispatch.internal.program;

/**
 * An either-or decision in one step.
 *
 * @param place the index of the hub, or for trade that of the grid connection
 */
public record Choice(int hour, int place, Kind kind) {
    public enum Kind {
        CHP_RUNS,
        HEAT_PUMP_RUNS,
        HEAT_STORE_CHARGES,
        BATTERY_CHARGES,
        /** Where export pays more than import costs: outcomes that now export are taken over to importing, or the reverse. */
        TURNS_TO_BUYING,
        TURNS_TO_SELLING;

        /** Whether it shapes the whole plan. The others can mostly be settled afterwards, at little cost. */
        public boolean major() {
            return this == CHP_RUNS || this == TURNS_TO_BUYING || this == TURNS_TO_SELLING;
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
