package io.leeway.link.internal.base;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A lock on a file, which the operating system lifts however the process ends. Closing it deletes the file. */
public final class Claim implements AutoCloseable {
    /** Closing any channel to a file lifts this process's lock on it, so none is opened twice. */
    private static final Set<Path> HELD = new HashSet<>();

    private final Path file;
    private final FileChannel channel;

    private Claim(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Empty while someone else holds it. */
    public static Optional<Claim> of(Path file) throws IOException {
        var name = file.toAbsolutePath().normalize();
        synchronized (HELD) {
            if (HELD.contains(name)) {
                return Optional.empty();
            }
            var before = identity(name);
            var channel = open(name);
            try {
                // A lock on a file that its last holder has just deleted would keep nobody out.
                boolean locked = channel.tryLock() != null && before.equals(identity(name));
                return locked && HELD.add(name) ? Optional.of(new Claim(name, channel)) : Optional.empty();
            } finally {
                if (!HELD.contains(name)) {
                    channel.close();
                }
            }
        }
    }

    private static FileChannel open(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    }

    /** Makes the file if it is missing. */
    private static String identity(Path file) throws IOException {
        while (true) {
            try {
                return String.valueOf(Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                        .fileKey());
            } catch (NoSuchFileException e) {
                open(file).close();
            }
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            if (channel.isOpen()) {
                HELD.remove(file);
                try (channel) {
                    Files.deleteIfExists(file);
                } catch (IOException e) {
                    // A file that is left keeps nobody out once its lock is gone.
                }
            }
        }
    }
}
