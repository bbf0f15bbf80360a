package io.leeway.dispatch;

/** An either-or decision of one hub in one hour. */
record Choice(int hour, int hub, Kind kind) {
    enum Kind {
        CHP_RUNS,
        HEAT_STORE_CHARGES,
        BATTERY_CHARGES
    }

    /** How a relaxed solution leans on a choice, and by how many MW it has it both ways. */
    record Reading(Choice choice, boolean leansTo, double undecidedMw) {
        private static final double DECIDED_MW = 2e-5;

        boolean undecided() {
            return undecidedMw > DECIDED_MW;
        }
    }
}
