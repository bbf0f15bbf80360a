package io.leeway.daemon.internal.status;

/** What the metrics need of one of a risk message's controllers. */
public record PublishedController(String kind, String id, double probability, double expectedTrimmedMwh) {}
