package io.leeway.link.internal.drive;

import java.time.Duration;

/**
 * The times of one device.
 *
 * @param every from one round to the next
 * @param timeout of one request
 * @param readingsHold how long a sample counts if no other follows
 * @param reportAfter how long writes must fail before the daemon is told
 */
public record Pace(Duration every, Duration timeout, Duration readingsHold, Duration reportAfter) {}
