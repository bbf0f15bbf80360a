package io.leeway.physics.internal.response;

import io.leeway.physics.internal.lanes.LaneFlows;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Something in the field that reacts to an outcome within a step, in every lane of a batch. The flow sweeps until no response
 * moves it, lets those that move in steps take one, and sweeps again, until all are at rest. A lane that never is has no solution.
 */
public interface Response {
    /** The buses at which it draws or feeds in. */
    IntStream buses();

    /** Goes back to where it stands before the flow is known. */
    default void start() {}

    /** Before each sweep, adds to the buses' powers what it draws at the last sweep's voltages. */
    void draw(LaneFlows flows);

    /** After each sweep, follows the flow, and raises each lane's change to how far it has moved. */
    default void follow(LaneFlows flows, double[] change) {}

    /** Once the sweeps are at rest, takes a step where it needs one, and marks those lanes. */
    default void step(LaneFlows flows, BitSet stepped) {}
}
