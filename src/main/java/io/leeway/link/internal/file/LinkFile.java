package io.leeway.link.internal.file;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Node;
import io.leeway.format.document.Problems;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.format.internal.SettingsFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.SystemFile;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.mqtt.MqttSpec;
import io.leeway.link.internal.source.SourceSpec;
import io.leeway.link.internal.state.FollowRules;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A link file that has been read.
 *
 * @param readings the intervals over which samples are averaged and sent, which are no longer than the steps
 * @param notes what the user should know although the file is valid
 * @param lacking the keys and passwords that are not at hand on this machine, without which the link cannot run
 */
public record LinkFile(
        EnergySystem system,
        FollowRules rules,
        TimeGrid readings,
        long spoolBytes,
        List<SourceSpec> sources,
        List<ModbusSpec> devices,
        @Nullable MqttSpec mqtt,
        List<String> notes,
        List<String> lacking) {
    static final int MOST_POINTS = 5000;
    private static final int SCHEMA = 1;
    private static final int MOST_SOURCES = 100;
    private static final int MOST_DEVICES = 1000;
    private static final String HOLDS = "a link file holds keys such as system and devices";

    /** Whether any setpoint goes anywhere. */
    public boolean writes() {
        return mqtt != null
                || devices.stream().anyMatch(device -> device.layout().isWritten());
    }

    public static boolean recognises(TextFile text) {
        try {
            return !NetworkFile.recognises(text) && SettingsFile.isLink(SettingsFile.tree(text, HOLDS));
        } catch (BadInputException e) {
            // Whoever goes on to read it as another kind of file reports why it cannot be read.
            return false;
        }
    }

    public static LinkFile load(Path file, Map<String, String> environment) {
        return load(file, environment, null);
    }

    /** With a {@code systemFolder}, only the name of the system file counts, and it is looked for there. */
    public static LinkFile load(Path file, Map<String, String> environment, @Nullable Path systemFolder) {
        return load(file, TextFile.read(file, InputLimits.SYSTEM_FILE_BYTES), environment, systemFolder);
    }

    /** A {@link BadInputException} lists all that is wrong with it. */
    public static LinkFile load(Path file, TextFile text, Map<String, String> environment) {
        return load(file, text, environment, null);
    }

    private static LinkFile load(
            Path file, TextFile text, Map<String, String> environment, @Nullable Path systemFolder) {
        var problems = new Problems(text.name());
        var root = new Section(keys(text), problems);
        int schema = root.whole("schema", SCHEMA);
        if (schema != SCHEMA) {
            root.problem("schema", "schema " + schema + " is not known; this version of Leeway reads schema " + SCHEMA);
            throw problems.failure();
        }
        var outside = new Surroundings(file, environment);
        var system = system(root, outside, problems, systemFolder);
        var notes = new ArrayList<>(text.encodingNote().stream().toList());
        var usual = FollowRules.USUAL;
        var rules = new FollowRules(
                root.duration("maxAge", usual.maxAge(), Duration.ofSeconds(1), Duration.ofDays(7)),
                root.choice("infeasible", usual.infeasible()),
                root.choice("onStop", usual.onStop()));
        if (rules.maxAge().compareTo(system.system().timeGrid().length()) <= 0) {
            notes.add("maxAge is no longer than a step, so the link may fall back while the daemon runs");
        }
        var readings = readings(root, system.system().timeGrid());
        long spoolBytes = (long) root.whole("spoolMb", 256, 1, 100_000) << 20;
        var sources = each(root, "sources", MOST_SOURCES, new SourceKeys(system, outside, notes)::read);
        var setpoints = new SetpointKeys(system.system());
        var meters = new MeterKeys(system.system());
        var devices = each(root, "devices", MOST_DEVICES, new DeviceKeys(system.system(), setpoints, meters)::read);
        var mqtt = root.optional("mqtt", new MqttKeys(system.system(), setpoints, meters, outside)::read);
        root.checkKeys();
        if (!problems.any() && sources.isEmpty() && devices.isEmpty() && mqtt == null) {
            root.problem("", "it has no sources, no devices and no mqtt, so the link would have nothing to do");
        }
        problems.throwIfAny();
        notes.addAll(meters.sums());
        devices.forEach(device -> notes.addAll(LikelyMistakes.of(device, system.system())));
        return new LinkFile(
                system.system(), rules, readings, spoolBytes, sources, devices, mqtt, notes, outside.lacking());
    }

    private static TimeGrid readings(Section root, TimeGrid steps) {
        int minutes = root.whole("readingMinutes", steps.stepMinutes());
        if (List.of(5, 15, 30, 60).contains(minutes) && minutes <= steps.stepMinutes()) {
            return new TimeGrid(minutes);
        }
        root.problem(
                "readingMinutes",
                "readingMinutes must be 5, 15, 30 or 60, and at most the system's step of " + steps.stepMinutes()
                        + ", not " + minutes);
        return steps;
    }

    private static Node.Mapping keys(TextFile text) {
        var keys = SettingsFile.tree(text, HOLDS);
        if (keys.get("electricity") != null) {
            throw new BadInputException(
                    text.name() + ": a system file, not a link file, which would name it under the key system");
        }
        return keys;
    }

    /** Nothing else can be judged without it. */
    private static SystemFile system(Section root, Surroundings outside, Problems problems, @Nullable Path folder) {
        if (!root.has("system")) {
            throw root.giveUp("", List.of("system is missing; it names the system file, such as systems/town.yaml"));
        }
        var path = outside.path(root, "system");
        problems.throwIfAny();
        try {
            return SystemFile.load(folder == null ? path : folder.resolve(String.valueOf(path.getFileName())));
        } catch (BadInputException e) {
            throw root.giveUp("system", e.problems());
        }
    }

    private static <T> List<T> each(
            Section root, String key, int limit, BiFunction<String, Section, Optional<T>> read) {
        var ids = new HashSet<String>();
        var found = new ArrayList<T>();
        for (var keys : root.sections(key, limit)) {
            var id = keys.text("id");
            keys.check(checks -> checks.name("id", id));
            if (!ids.add(id)) {
                keys.problem("id", "the id " + Words.quote(id) + " is given twice");
            }
            read.apply(id, keys).ifPresent(found::add);
        }
        return found;
    }
}
