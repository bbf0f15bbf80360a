package io.leeway.demo.internal;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The folder in which a demo is kept between runs, claimed for one of them. */
public final class DemoFolder implements AutoCloseable {
    private static final String MARK = "leeway-demo";
    private static final String VERSION = "1 ";
    private static final int MOST_BYTES = 100;

    public final Path path;
    private final FileChannel mark;
    private final @Nullable Instant begun;

    /** Throws a {@link BadInputException} for a folder that holds anything else, or that another demo is using. */
    public DemoFolder(Path folder) {
        path = folder.toAbsolutePath().normalize();
        try {
            try (var entries = Files.list(Files.createDirectories(path))) {
                if (!Files.exists(path.resolve(MARK)) && entries.findAny().isPresent()) {
                    throw new BadInputException(
                            folder + ": --state needs an empty folder, or one that a demo has made");
                }
            }
            mark = FileChannel.open(
                    path.resolve(MARK), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            if (mark.tryLock() == null) {
                mark.close();
                throw new BadInputException(folder + ": another demo is using this folder");
            }
            // Reading it by its name would give up the lock.
            var bytes = ByteBuffer.allocate(MOST_BYTES);
            mark.read(bytes, 0);
            begun = parse(folder, new String(bytes.array(), 0, bytes.position(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new BadInputException(folder + ": the folder cannot be written; choose another with --state", e);
        }
    }

    private static @Nullable Instant parse(Path folder, String text) {
        if (text.isBlank()) {
            return null;
        } else if (!text.strip().matches(VERSION + "\\d{1,12}")) {
            throw new BadInputException(
                    folder + ": " + MARK + " was not written by this version of the demo; use an empty folder");
        }
        return Instant.ofEpochSecond(Long.parseLong(text.strip().substring(VERSION.length())));
    }

    /** When the first run sent its history, which fixes the weather of all later ones. Empty until one has. */
    public Optional<Instant> begun() {
        return Optional.ofNullable(begun);
    }

    public void noteBegun(Instant time) throws IOException {
        mark.write(StandardCharsets.UTF_8.encode(VERSION + time.getEpochSecond() + "\n"), 0);
    }

    @Override
    public void close() throws IOException {
        mark.close();
    }
}
