package io.leeway.daemon.internal.status;

import io.leeway.operation.internal.cadence.Waiting;

/** Which of a system's steps wait for a re-plan. The record is deleted when none do. */
public record StoredWaiting(int schema, Waiting waiting) {}
