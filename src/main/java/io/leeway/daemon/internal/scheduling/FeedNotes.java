package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.status.InputStatus.FeedNote;
import io.leeway.operation.Feed;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** The latest notes on fields that one system's feeds sent and that were not used. Each is logged when it is new. */
final class FeedNotes {
    private static final Logger LOG = Logger.getLogger(FeedNotes.class);
    private static final int MOST = 20;

    /** Some feeds speak once a day. */
    private static final Duration KEPT = Duration.ofHours(25);

    private final String system;

    /** The oldest first. */
    private final Map<List<?>, FeedNote> notes = new LinkedHashMap<>();

    FeedNotes(String system) {
        this.system = system;
    }

    void add(Feed feed, String text, Instant now) {
        var key = List.of(feed, text);
        // A feed that makes up new fields without end must not fill the log.
        if (notes.remove(key) == null && notes.size() < MOST) {
            LOG.warnf(
                    "%s: in %s, %s",
                    system, (feed.type().label() + " " + feed.id()).strip(), FailureText.oneLine(text));
        }
        notes.put(key, new FeedNote(feed.type().label(), feed.id(), text, now));
        if (notes.size() > MOST) {
            notes.remove(notes.keySet().iterator().next());
        }
    }

    List<FeedNote> at(Instant now) {
        notes.values().removeIf(note -> note.lastSeen().plus(KEPT).isBefore(now));
        return List.copyOf(notes.values());
    }
}
