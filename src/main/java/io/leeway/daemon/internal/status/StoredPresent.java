package io.leeway.daemon.internal.status;

import io.leeway.operation.internal.desk.Present;

/** A system's readings, restrictions and alarms on the status topic. */
public record StoredPresent(int schema, Present present) {}
