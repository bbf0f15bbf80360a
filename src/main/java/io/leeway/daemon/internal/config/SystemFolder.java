package io.leeway.daemon.internal.config;

import io.leeway.daemon.internal.FailureText;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** The systems of a folder, kept in step with its files. A file that breaks keeps its last good version. */
public final class SystemFolder {
    private static final Logger LOG = Logger.getLogger(SystemFolder.class);
    private static final Duration LEAST_GAP = Duration.ofMillis(500);

    /** A broken file may be mended by a change to a network's file in another folder, which no stamp here shows. */
    private static final Duration TRY_BROKEN_AGAIN = Duration.ofMinutes(1);

    /** An editor may save by removing a file and writing another. */
    private static final Duration REMOVAL_GRACE = Duration.ofSeconds(1);

    /** Of two files with one id the first is used, and a copy's name is longer than the original's. */
    private static final Comparator<Path> SHORTEST_FIRST =
            Comparator.<Path>comparingInt(file -> name(file).length()).thenComparing(Comparator.naturalOrder());

    /** A system in use. A changed file gives a new entry, and an unchanged one never does. */
    public record Served(String file, EnergySystem system, MessageCheck check) {}

    private record Loaded(Served entry, List<Path> sources, String stamp, Instant lastSeen) {}

    /** {@code stamp} is of the whole folder, since it is not known which other files the broken one was to read. */
    private record Broken(String problem, String stamp, Instant tried) {}

    private final Path folder;
    private final Function<Path, SystemFile> reader;
    private final Map<String, Broken> broken = new HashMap<>();
    private final Map<String, Loaded> byFile = new TreeMap<>();
    private final Map<String, String> networkStamps = new HashMap<>();
    private volatile Map<String, Served> systems = Map.of();
    private volatile Map<String, String> problems = Map.of();
    private volatile Instant lastScan = Instant.EPOCH;
    private boolean quiet = true;

    /** Throws a {@link BadInputException} if the folder is missing, or has system files and none can be used. */
    public SystemFolder(Path folder) {
        this(folder, SystemFile::load);
    }

    SystemFolder(Path folder, Function<Path, SystemFile> reader) {
        this.folder = folder;
        this.reader = reader;
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder
                    + (Files.exists(folder)
                            ? ": not a folder; --systems takes the folder that holds the system files"
                            : ": no such folder"));
        }
        refresh();
        if (systems.isEmpty() && !problems.isEmpty()) {
            throw new BadInputException(List.copyOf(problems.values()));
        }
    }

    /** By id, in order. */
    public Map<String, Served> systems() {
        return systems;
    }

    /** What is wrong with each broken file, by its name. */
    public Map<String, String> problems() {
        return problems;
    }

    /** Logs what was found, and from now on each change. */
    public synchronized void announce() {
        quiet = false;
        LOG.infof("%d system(s) in %s", systems.size(), folder);
        problems.values().forEach(SystemFolder::warn);
    }

    /**
     * The system of a message, once the message is known to fit it. The files are looked at again before a message is
     * refused, since it may have come hard on an edit.
     */
    public Served fitting(InputMessage message) {
        try {
            return check(message);
        } catch (BadInputException e) {
            if (Instant.now().isAfter(lastScan.plus(LEAST_GAP))) {
                refresh();
            }
            return check(message);
        }
    }

    private Served check(InputMessage message) {
        var entry = systems.get(message.system());
        if (entry == null) {
            throw new BadInputException("unknown system \"" + message.system() + "\"");
        }
        entry.check().check(message);
        return entry;
    }

    /** For the thread that scans the folder. A message's thread never reads again what is known to be broken. */
    public synchronized void scan() {
        var now = Instant.now();
        broken.values().removeIf(file -> now.isAfter(file.tried.plus(TRY_BROKEN_AGAIN)));
        refresh();
    }

    synchronized void refresh() {
        var now = Instant.now();
        var found = new TreeMap<String, String>();
        try (var listing = Files.list(folder)) {
            var all = listing.sorted(SHORTEST_FIRST).toList();
            var files = all.stream().filter(SystemFolder::mayBeSystem).toList();
            var names = files.stream().map(SystemFolder::name).collect(Collectors.toSet());
            broken.keySet().retainAll(names);
            networkStamps.keySet().retainAll(names);
            files.forEach(file -> byFile.computeIfPresent(
                    name(file), (name, was) -> new Loaded(was.entry, was.sources, was.stamp, now)));
            byFile.values().removeIf(loaded -> removed(loaded, now));
            // Taken before the files are read, so that a change meanwhile shows next time. An id may be freed by a
            // removal.
            var stamp = broken.isEmpty() ? "" : stamp(all) + byFile.keySet();
            for (var file : files) {
                var known = broken.get(name(file));
                if (known == null || !known.stamp.equals(stamp)) {
                    tryToLoad(file, stamp, now);
                }
            }
            broken.forEach((name, file) -> found.put(name, file.problem));
        } catch (IOException | UncheckedIOException e) {
            found.put(".", folder + ": the folder cannot be read");
        }
        found.entrySet().stream()
                .filter(problem -> !quiet && !problem.getValue().equals(problems.get(problem.getKey())))
                .forEach(problem -> warn(problem.getValue()));
        problems = Collections.unmodifiableMap(found);
        var next = new TreeMap<String, Served>();
        byFile.values().forEach(loaded -> next.put(loaded.entry.system().id(), loaded.entry));
        systems = Collections.unmodifiableMap(next);
        lastScan = Instant.now();
    }

    private void tryToLoad(Path file, String stamp, Instant now) {
        try {
            load(file, now);
            broken.remove(name(file));
        } catch (RuntimeException | StackOverflowError e) {
            var problem =
                    e instanceof BadInputException bad ? String.join("\n", bad.problems()) : name(file) + ": " + e;
            broken.put(name(file), new Broken(problem, stamp, now));
        }
    }

    private static boolean removed(Loaded loaded, Instant now) {
        boolean gone = now.isAfter(loaded.lastSeen.plus(REMOVAL_GRACE));
        if (gone) {
            LOG.infof("System %s is removed", loaded.entry.system().id());
        }
        return gone;
    }

    private void load(Path file, Instant now) {
        var name = name(file);
        var was = byFile.get(name);
        var own = stamp(List.of(file));
        if (was != null ? was.stamp.equals(stamp(was.sources)) : own.equals(networkStamps.get(name))) {
            return;
        } else if (was == null && SystemFile.isNetwork(file)) {
            networkStamps.put(name, own);
            return;
        }
        var read = reader.apply(file);
        var system = read.system();
        for (var other : byFile.values()) {
            if (!other.entry.file().equals(name) && other.entry.system().id().equals(system.id())) {
                throw new BadInputException(
                        name + ": the id " + system.id() + " is already that of " + other.entry.file());
            }
        }
        boolean same = was != null && was.entry.system().equals(system);
        var entry = was != null && same ? was.entry : new Served(name, system, new MessageCheck(system));
        // A file that changed while it was read is read again next time.
        var stamp = own.equals(stamp(List.of(file))) ? stamp(read.files()) : "";
        byFile.put(name, new Loaded(entry, read.files(), stamp, now));
        if (!same && !quiet) {
            LOG.infof("System %s is %s", system.id(), was == null ? "added" : "changed");
            read.notes().forEach(note -> LOG.info(FailureText.oneLine(note)));
        }
    }

    private static boolean mayBeSystem(Path file) {
        return name(file).matches("(?i)[^.].*\\.(ya?ml|json)") && Files.isRegularFile(file);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String stamp(List<Path> files) {
        var stamp = new StringBuilder();
        for (var file : files) {
            try {
                var about = Files.readAttributes(file, BasicFileAttributes.class);
                stamp.append(about.fileKey()).append(about.lastModifiedTime()).append(about.size());
            } catch (IOException e) {
                stamp.append("unreadable");
            }
        }
        return stamp.toString();
    }

    private static void warn(String problem) {
        problem.lines().forEach(line -> LOG.warnf("A system file cannot be used: %s", FailureText.oneLine(line)));
    }
}
