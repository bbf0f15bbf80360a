package io.leeway.operation.internal.desk;

import io.leeway.operation.internal.supervision.Finding;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Raises an alarm for each new cause, and clears it when the cause has gone. */
final class Alarms {
    /** The causes come gravest first. More would only hide those, and would not fit a record. */
    private static final int MOST = 50;

    /** Its kind and its subject tell it from the others, while its text may change. */
    record Cause(String kind, String subject, String text) {}

    private final EventLog log;
    private List<Alarm> standing = List.of();

    Alarms(EventLog log) {
        this.log = log;
    }

    void restore(List<Alarm> stored) {
        standing = List.copyOf(stored);
    }

    List<Alarm> standing() {
        return standing;
    }

    void follow(List<Cause> causes, Instant now) {
        var before = new LinkedHashMap<List<String>, Alarm>();
        standing.forEach(alarm -> before.put(List.of(alarm.kind(), alarm.subject()), alarm));
        var present = new LinkedHashMap<List<String>, Cause>();
        causes.forEach(cause -> present.putIfAbsent(List.of(cause.kind, cause.subject), cause));
        before.forEach((key, alarm) -> {
            if (!present.containsKey(key)) {
                log.add(now, Event.Kind.CLEARED, alarm.subject(), alarm.text(), null);
            }
        });
        long room = MOST - before.keySet().stream().filter(present::containsKey).count();
        var next = new ArrayList<Alarm>();
        for (var entry : present.entrySet()) {
            var alarm = before.get(entry.getKey());
            if (alarm != null || room-- > 0) {
                next.add(alarm == null ? raised(entry.getValue(), now) : continued(alarm, entry.getValue(), now));
            }
        }
        standing = List.copyOf(next);
    }

    private static boolean ofReading(Cause cause) {
        return cause.kind.equals(Finding.Kind.SET_ASIDE.label());
    }

    private Alarm raised(Cause cause, Instant now) {
        var event = log.add(
                now, ofReading(cause) ? Event.Kind.SET_ASIDE : Event.Kind.ALARM, cause.subject, cause.text, null);
        return new Alarm(event.number(), cause.kind, cause.subject, event.at(), cause.text, null, null);
    }

    private Alarm continued(Alarm alarm, Cause cause, Instant now) {
        if (ofReading(cause) && !cause.text.equals(alarm.text())) {
            log.add(now, Event.Kind.SET_ASIDE, cause.subject, cause.text, null);
        }
        return alarm.withText(cause.text);
    }

    /** Does nothing to one that has cleared, or that is acknowledged already. */
    void acknowledge(long id, @Nullable String user, Instant now) {
        var next = new ArrayList<Alarm>();
        for (var alarm : standing) {
            if (alarm.id() == id && alarm.acknowledgedAt() == null) {
                var event = log.add(now, Event.Kind.ACKNOWLEDGED, alarm.subject(), alarm.text(), user);
                next.add(alarm.withAcknowledgedAt(event.at()).withAcknowledgedBy(user));
            } else {
                next.add(alarm);
            }
        }
        standing = List.copyOf(next);
    }
}
