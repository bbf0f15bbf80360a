package io.leeway.link.internal.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A lock on a file, which the operating system lifts however the process ends. */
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
            var channel = FileChannel.open(
                    name, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            try {
                return channel.tryLock() != null && HELD.add(name)
                        ? Optional.of(new Claim(name, channel))
                        : Optional.empty();
            } finally {
                if (!HELD.contains(name)) {
                    channel.close();
                }
            }
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            try {
                if (channel.isOpen()) {
                    HELD.remove(file);
                    channel.close();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
