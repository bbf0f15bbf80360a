package io.leeway.operation.internal.screening;

import io.leeway.operation.internal.inputs.SetAside;
import java.time.Instant;

/** Why a reading is not believed. */
enum Doubt {
    BEYOND_NETWORK("is more than the network could carry there; is it in kW?", false),
    BEYOND_SYSTEM("is many times all that the system takes and gives; is it in kW?", false),
    FAR_BEYOND_PLAN(
            "is several times all that the system takes and gives, and later readings have not borne that out", true),
    WRONG_UNIT("is over a hundred times what is expected; is it in kW?", false),
    NEGATIVE("is negative, or comes from a meter that counts that way; is its sign turned?", false),
    MIRRORED("is the opposite of what is expected; is its sign turned?", false),
    DEAD("has dropped to zero, which a live feeder does not", false),
    DROP_TO_ZERO("has dropped to zero with no cause, and later readings have not borne that out", true),
    SPIKE("is far from the reading before and from the forecast, and later readings have not borne it out", true),
    OUT_OF_REACH(
            "is further from the level before than the store could have moved, and later readings have not borne it out",
            true);

    private final String why;

    /** Whether it is believed after all if the next readings are like it. */
    final boolean mayLast;

    Doubt(String why, boolean mayLast) {
        this.why = why;
        this.mayLast = mayLast;
    }

    SetAside about(String meter, Instant start, Instant end, double value, String unit) {
        return new SetAside(meter, start, end, value, unit, why, mayLast);
    }
}
