package io.leeway.daemon.internal.kafka;

import io.leeway.daemon.internal.config.Writers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** What Leeway says of a record beside its value, where an instance of an earlier release passes over it. */
public final class OwnHeaders {
    private static final String NOTE = "leeway_note";
    private static final String USER = "leeway_user";
    private static final String ERRAND = "leeway_errand";

    private OwnHeaders() {}

    public static Headers of(List<String> notes, @Nullable String user) {
        var headers = new RecordHeaders();
        notes.forEach(note -> headers.add(NOTE, note.getBytes(StandardCharsets.UTF_8)));
        return user == null ? headers : headers.add(USER, user.getBytes(StandardCharsets.UTF_8));
    }

    public static Headers ofErrand(@Nullable String user) {
        return of(List.of(), user).add(ERRAND, new byte[0]);
    }

    public static boolean markErrand(Headers headers) {
        return headers.lastHeader(ERRAND) != null;
    }

    public static List<String> notesIn(Headers headers) {
        return texts(headers, NOTE).toList();
    }

    /** Who sent the record through the API, as far as those who may write to its topic can be trusted. */
    public static @Nullable String userIn(Headers headers) {
        return texts(headers, USER)
                .filter(name -> name.matches(Writers.NAME))
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> texts(Headers headers, String key) {
        return Stream.of(headers.toArray())
                .filter(header -> header.key().equals(key) && header.value() != null)
                .map(header -> new String(header.value(), StandardCharsets.UTF_8));
    }
}
