package io.leeway.dispatch;

/** What cannot be met, where and by how much; {@code reason} says all three in plain words. */
public record Violation(String place, double amount, String unit, String reason) {}
