package io.leeway.system.internal.unit;

/** A form of energy that a hub's units take or make. */
public enum Carrier {
    ELECTRICITY,
    GAS,
    HEAT,
    /** What is in none of the hub's balances: a fuel other than gas, waste heat, and heat on its way to another hub. */
    OUTSIDE
}
