package io.leeway.system.internal.unit;

/** A form of energy that a hub balances. */
public enum Carrier {
    ELECTRICITY,
    GAS,
    HEAT
}
