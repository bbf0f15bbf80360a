package io.leeway.link.internal.drive;

/** What a link is doing with one device. */
public enum DriverState {
    /** It holds the standing setpoints. */
    FOLLOWING,
    /** It holds the fallback. */
    FALLBACK,
    /** It should be written, and cannot be. */
    FAILING,
    /** Another link drives it. */
    STANDBY,
    /** Nothing is to be written, or not yet. */
    IDLE
}
