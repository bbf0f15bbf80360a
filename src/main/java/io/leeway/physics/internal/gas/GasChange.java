package io.leeway.physics.internal.gas;

/**
 * First-order changes of a gas flow.
 *
 * @param squaredBar by node
 * @param inflowMw by link
 * @param neededMw by node, what it and the tree behind it take; at a root, what must be supplied there
 */
@SuppressWarnings("ArrayRecordComponent") // Read in loops over a whole network and never compared.
public record GasChange(double[] squaredBar, double[] inflowMw, double[] neededMw) {}
