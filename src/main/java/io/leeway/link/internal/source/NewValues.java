package io.leeway.link.internal.source;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.format.input.MessageJson;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.base.Digests;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Picks from one reading of a piece what its last one did not hold, and dates it. */
final class NewValues {
    /** What the readers are told to date a row with that has no date of its own. */
    static final Instant UNDATED = Instant.EPOCH;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration METER_SLACK = Duration.ofMinutes(2);
    private static final Duration DAY_AHEAD = Duration.ofHours(24);

    final List<InputMessage> messages = new ArrayList<>();
    final SortedSet<Long> digests = new TreeSet<>();

    /** Whether some message would be issued in the future, and so waits for a later round. */
    boolean heldBack;

    boolean reachesThePresent;

    private final Piece.Content content;
    private final List<String> prices;
    private final @Nullable Set<Long> known;
    private final Instant now;

    /** {@code known} holds the digests of the last reading, if there was one */
    NewValues(Piece.Content content, List<String> prices, @Nullable Set<Long> known, Instant now) {
        this.content = content;
        this.prices = prices;
        this.known = known;
        this.now = now;
    }

    void take(InputMessage read) {
        if (read.issuedAt().isAfter(now.plus(METER_SLACK))) {
            heldBack = true;
            return;
        }
        var message = tree(read);
        var values = (ArrayNode) message.remove("values");
        var about = message.toString();
        boolean dated = !read.issuedAt().equals(UNDATED);
        var byIssue = new TreeMap<Instant, ArrayNode>();
        var intervals = Messages.values(read);
        for (int at = 0; at < values.size(); at++) {
            var value = priced((ObjectNode) values.get(at));
            var start = intervals.get(at).start();
            boolean over = !Objects.requireNonNullElse(intervals.get(at).end(), Hours.after(start, 1))
                    .isAfter(now);
            reachesThePresent |= !over;
            if (content == (over ? Piece.Content.FORECAST : Piece.Content.PAST_FORECAST)) {
                continue;
            }
            long digest = Digests.of(about + value);
            if (digests.add(digest) && (known == null || !known.contains(digest))) {
                byIssue.computeIfAbsent(dated ? issueOf(read) : issueFor(start), issue -> JSON.createArrayNode())
                        .add(value);
            }
        }
        // A part of a dated message might imply other intervals than the whole does.
        byIssue.forEach((issue, fresh) -> messages.add(MessageJson.read(
                message.put("issuedAt", issue.toString())
                        .set("values", dated ? values : fresh)
                        .toString()
                        .getBytes(StandardCharsets.UTF_8),
                null)));
    }

    /** A reading is dated by its interval, so its correction needs a later date to win. */
    private Instant issueOf(InputMessage dated) {
        return known != null && Messages.holdsReading(dated) && now.isAfter(dated.issuedAt()) ? now : dated.issuedAt();
    }

    private Instant issueFor(Instant start) {
        boolean history = content == Piece.Content.ANYTHING && start.isBefore(Hours.startOf(now));
        return history || content == Piece.Content.PAST_FORECAST ? start.minus(DAY_AHEAD) : now;
    }

    private ObjectNode priced(ObjectNode value) {
        var price = prices.isEmpty() ? null : value.remove(ValueField.IMPORT_PRICE.key());
        if (price != null) {
            prices.forEach(field -> value.set(field, price));
        }
        return value;
    }

    private static ObjectNode tree(InputMessage message) {
        try {
            return (ObjectNode) JSON.readTree(MessageJson.write(message));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
