package io.leeway.link.internal.state;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.document.Words;
import io.leeway.link.internal.base.Claim;
import io.leeway.link.internal.base.Digests;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Vitals;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The folder in which one link keeps its files. Each is replaced whole, so a kill leaves the old one or the new. */
public final class StateFolder implements AutoCloseable {
    public static final int VERSION = 1;

    private static final String IDENTITY = "link.json";
    private static final String UNFINISHED = ".part";

    /** The id tells this link from another one to an MQTT broker */
    private record Identity(int version, String system, String topicPrefix, String id) {}

    private final @Nullable Path folder;
    private final @Nullable Claim claim;
    private final LinkLog log;
    private final Vitals vitals;
    private final Set<String> unwritable = ConcurrentHashMap.newKeySet();
    private final Identity identity;

    /** A dry run only reads the folder, and needs none. Throws a {@link BadInputException} if it cannot be used. */
    public StateFolder(@Nullable Path folder, @Nullable String topicPrefix, LinkContext context) {
        this.folder = folder;
        log = context.log;
        vitals = context.watch("disk");
        vitals.works();
        claim = folder == null || context.dryRun() ? null : claim(folder);
        try {
            identity = identify(context.system.id(), topicPrefix);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private static Claim claim(Path folder) {
        try {
            return Claim.of(Files.createDirectories(folder).resolve("lock"))
                    .orElseThrow(
                            () -> new BadInputException(folder + ": another link is running on this state folder"));
        } catch (IOException e) {
            throw new BadInputException(folder + ": --state takes a folder that can be written, and this is none", e);
        }
    }

    private Identity identify(String system, @Nullable String topicPrefix) {
        var stored = read(IDENTITY, Identity.class).filter(each -> each.version != 0);
        if (stored.isEmpty()) {
            var fresh = new Identity(
                    VERSION,
                    system,
                    String.valueOf(topicPrefix),
                    Digests.name(UUID.randomUUID().toString()));
            if (!tryToWrite(IDENTITY, StoredJson.write(fresh))) {
                throw new BadInputException(vitals.problem().orElseThrow());
            }
            return fresh;
        } else if (stored.get().version > VERSION) {
            throw new BadInputException(folder + ": a later release wrote this state, in version "
                    + stored.get().version + "; this one reads version " + VERSION);
        } else if (!system.equals(stored.get().system)) {
            throw new BadInputException(folder + ": this is the state of a link for the system "
                    + Words.quote(String.valueOf(stored.get().system)) + "; give each link a folder of its own");
        } else if (topicPrefix != null && !topicPrefix.equals(stored.get().topicPrefix)) {
            // A trial's schedule must not drive the plant, and what was sent to a trial has not been sent.
            throw new BadInputException(folder + ": this is the state of a link on the topics "
                    + Words.oneLine(String.valueOf(stored.get().topicPrefix))
                    + "*; give this --topic-prefix a folder of its own");
        }
        return stored.get();
    }

    public String id() {
        return identity.id;
    }

    public <T> Optional<T> read(String name, Class<T> type) {
        return read(name, bytes -> Objects.requireNonNull(StoredJson.read(bytes, type), "it holds nothing"));
    }

    /** Empty if the file is missing. One that is damaged is renamed, so that it stops nothing and is not lost. */
    public <T> Optional<T> read(String name, Function<byte[], T> reader) {
        try {
            return folder == null
                    ? Optional.empty()
                    : Optional.of(reader.apply(Files.readAllBytes(folder.resolve(name))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                return Optional.empty();
            }
            log.warn(name + " in the state folder cannot be read, and is set aside: " + FailureText.describe(e));
            change(
                    name,
                    file -> Files.move(
                            file,
                            file.resolveSibling(file.getFileName() + ".damaged"),
                            StandardCopyOption.REPLACE_EXISTING));
            return Optional.empty();
        }
    }

    /** Returns whether it is safe on disk. A failure shows in the link's health, and the plant is served all the same. */
    public boolean tryToWrite(String name, byte[] bytes) {
        return change(name, file -> {
            var parent = Files.createDirectories(Objects.requireNonNull(file.getParent()));
            var part = file.resolveSibling(file.getFileName() + UNFINISHED);
            Files.write(
                    part,
                    bytes,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            keepName(parent);
        });
    }

    /** Without this, a loss of power could undo the renaming. */
    private static void keepName(Path parent) {
        try (var entries = FileChannel.open(parent)) {
            entries.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder, and needs no such step.
        }
    }

    public void delete(String name) {
        try {
            if (folder != null && claim != null) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            log.warn(name + " in the state folder cannot be deleted: " + FailureText.describe(e));
        }
    }

    private interface Change {
        void of(Path file) throws IOException;
    }

    private boolean change(String name, Change change) {
        if (folder == null || claim == null) {
            return true;
        }
        // A small file may fit where a large one does not, so each kind of file has to succeed again.
        var kind = name.split("/", -1)[0];
        try {
            change.of(folder.resolve(name));
            if (unwritable.remove(kind) && unwritable.isEmpty()) {
                vitals.works();
            }
            return true;
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                unwritable.add(kind);
                vitals.fails(folder.resolve(kind) + " cannot be written: " + FailureText.describe(e));
            }
            return false;
        }
    }

    /** The sizes of the files in a subfolder whose names end so, by their names within the state folder. */
    public SortedMap<String, Long> list(String subfolder, String ending) {
        var sizes = new TreeMap<String, Long>();
        if (folder != null && Files.isDirectory(folder.resolve(subfolder))) {
            try (var files = Files.newDirectoryStream(folder.resolve(subfolder), "*" + ending)) {
                files.forEach(file -> sizes.put(
                        subfolder + "/" + file.getFileName(), file.toFile().length()));
            } catch (IOException e) {
                throw new BadInputException(
                        folder.resolve(subfolder) + ": cannot be read: " + FailureText.describe(e), e);
            }
        }
        return sizes;
    }

    @Override
    public void close() {
        if (claim != null) {
            claim.close();
        }
    }
}
