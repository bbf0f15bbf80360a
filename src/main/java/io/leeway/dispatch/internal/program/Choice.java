package io.leeway.dispatch.internal.program;

/** An either-or decision of one hub in one hour. */
public record Choice(int hour, int hub, Kind kind) {
    public enum Kind {
        CHP_RUNS,
        HEAT_STORE_CHARGES,
        BATTERY_CHARGES
    }

    /** How a relaxed solution leans on a choice, and by how many MW it has it both ways. */
    public record Reading(Choice choice, boolean leansTo, double undecidedMw) {
        private static final double DECIDED_MW = 2e-5;

        public boolean undecided() {
            return undecidedMw > DECIDED_MW;
        }
    }
}
