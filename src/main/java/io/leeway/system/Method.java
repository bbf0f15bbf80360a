package io.leeway.system;

/** How a step is scheduled. */
public enum Method {
    /** One set of setpoints for every wind. */
    FIRM,
    /** The publication's method: setpoints per scenario, reported as expectations. */
    SCENARIO
}
