package io.leeway.link.internal.drive;

import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.SetpointValue;
import java.util.List;

/** One protocol's way of reaching plant. Only its {@link Driver}'s thread calls it. */
public interface Device {
    /** The setpoints that it is written one by one. */
    List<SetpointValue> outputs();

    /** Whether it is told anything. */
    default boolean takesSetpoints() {
        return !outputs().isEmpty();
    }

    /** Does nothing while it is connected. Returns whether the connection is new. */
    boolean connect() throws DeviceException, InterruptedException;

    boolean connected();

    /** Whether it can show that another link drives it. */
    boolean showsRivals();

    /** Whether another link has driven it since the last call. */
    boolean rivalSeen() throws DeviceException, InterruptedException;

    /**
     * Returns only when the device holds all that the instruction asks for.
     *
     * @param anew whether it may not have been given this instruction before
     * @return whether it had taken this instruction and no longer held it
     */
    boolean write(Instruction instruction, boolean anew) throws DeviceException, InterruptedException;

    /** What {@link #write} would do, a line each. */
    List<String> describe(Instruction instruction) throws DeviceException, InterruptedException;

    /** Tells the device that the setpoints which it holds stand. */
    void beat(Instruction instruction) throws DeviceException, InterruptedException;

    /** Samples all that it can, and then throws if anything failed. */
    void read() throws DeviceException, InterruptedException;

    void close();
}
