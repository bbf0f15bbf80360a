package io.leeway.physics.internal;

/** One way of acting on the feeder, at the hub, site, grid connection or branch with this index. */
public record Lever(Kind kind, int index) {
    public enum Kind {
        /** MW that a hub draws. */
        HUB_DRAW,
        /** MW that a site delivers. */
        SITE_POWER,
        /** Mvar that a hub's units feed in. */
        HUB_REACTIVE,
        /** Mvar that a site feeds in for each MW. */
        SITE_REACTIVE,
        /** The voltage that a grid connection holds, in p.u. */
        GRID_VOLTAGE,
        /** Steps of a transformer's tap changer: of its position, or under automatic control of its target. */
        TRANSFORMER_TAP,
        /** MW of gas that a hub takes, by its place among those whose heat errs. */
        HUB_GAS,
        /** MW of heat that such a hub needs beyond what its units give. */
        HEAT_DEMAND,
        /** MW of heat by which a unit can follow one way, by its place among all such moves. */
        HEAT_ROOM
    }
}
