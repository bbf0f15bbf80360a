package io.leeway.daemon;

import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.operation.MessageCheck;
import io.leeway.system.EnergySystem;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The systems that a daemon serves, as their files now are. A file that breaks keeps its last good version. */
public final class SystemCatalog {
    private final SystemFolder folder;

    /** A system in use. A changed file gives an entry that differs, and an unchanged one never does. */
    public record Entry(String file, EnergySystem system, MessageCheck check) {}

    SystemCatalog(SystemFolder folder) {
        this.folder = folder;
    }

    /** By id, in order. */
    public Map<String, Entry> systems() {
        var systems = new TreeMap<String, Entry>();
        folder.systems()
                .forEach((id, served) -> systems.put(id, new Entry(served.file(), served.system(), served.check())));
        return Collections.unmodifiableMap(systems);
    }

    /** What is wrong with each broken file, by its name. */
    public Map<String, String> problems() {
        return folder.problems();
    }
}
