package io.leeway.conic;

/** A handle on one linear row of a program, by which its shadow price is read. */
public record Constraint(boolean equality, int index) {}
