package io.leeway.link.internal.source;

import io.leeway.format.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files in a folder, the oldest first. Those that are hidden or still being written are left for later. */
public record WatchedFolder(Path folder, ReadOptions options) implements Origin {
    private static final Pattern PASSED_OVER =
            Pattern.compile("(?i)[.~].*|.*\\.(tmp|part|crdownload|swp)|.*~|thumbs\\.db|desktop\\.ini");
    private static final Duration SETTLED = Duration.ofSeconds(2);
    private static final int MOST_FILES = 10_000;

    @Override
    public List<Piece> pieces(Instant now) throws IOException {
        List<Path> files;
        try (var listed = Files.list(folder)) {
            files = listed.filter(file -> !PASSED_OVER
                                    .matcher(String.valueOf(file.getFileName()))
                                    .matches()
                            && Files.isRegularFile(file))
                    .limit(MOST_FILES + 1)
                    .toList();
        }
        if (files.size() > MOST_FILES) {
            throw new IOException("it holds more than the limit of " + MOST_FILES + " files");
        }
        var pieces = new TreeMap<String, Piece>();
        for (var file : files) {
            var stamp = Files.readAttributes(file, BasicFileAttributes.class);
            long changed = stamp.lastModifiedTime().toMillis();
            boolean settled = Math.abs(System.currentTimeMillis() - changed) > SETTLED.toMillis();
            pieces.put(
                    String.format(Locale.ROOT, "%020d %s", changed, file),
                    new Piece(
                            String.valueOf(file.getFileName()),
                            file.toUri(),
                            options,
                            Piece.Content.ANYTHING,
                            settled ? changed + " " + stamp.size() : Piece.UNFINISHED));
        }
        return List.copyOf(pieces.values());
    }
}
