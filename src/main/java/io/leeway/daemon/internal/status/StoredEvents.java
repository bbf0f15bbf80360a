package io.leeway.daemon.internal.status;

import io.leeway.operation.internal.desk.Event;
import java.util.List;

/** A page of a system's event log, in its state and on the status topic. */
public record StoredEvents(int schema, List<Event> events) {}
