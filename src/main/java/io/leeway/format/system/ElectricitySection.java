package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.format.network.NetworkFile;
import io.leeway.physics.Feeder;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.LoadModel;
import io.leeway.system.SizeLimits;
import io.leeway.system.TapChanger;
import io.leeway.system.internal.Islands;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code electricity}: a network file's contents, if one is named, and then the section's own keys on top. */
final class ElectricitySection {

    private final Section section;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final Map<String, GridConnection> grids = new LinkedHashMap<>();
    private final List<Branch> branches = new ArrayList<>();
    private final Map<String, Integer> includedBranches = new LinkedHashMap<>();
    private final List<Load> loads = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private final List<Shunt> shunts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Section band;
    private @Nullable Path file;
    private @Nullable ElectricNetwork network;

    ElectricitySection(Section section, Path systemFile) {
        this.section = section;
        this.band = section.section("voltagePu");
        if (section.has("file")) {
            include(systemFile);
        } else {
            section.require("grid");
        }
        section.number("baseKv", 0);
        band.build(() -> new Bus("band", 1, band.number("min", 0), band.number("max", 2)));
        readBuses();
        readGrids();
        for (var kind : List.of("transformers", "lines")) {
            for (var item : section.sections(kind, SizeLimits.BRANCHES)) {
                readBranch(item, kind.equals("transformers"));
            }
        }
        readPowers("loads", loads, Load::new);
        section.sections("generators", 10 * SizeLimits.BUSES)
                .forEach(item -> GeneratorSection.read(item, buses.keySet(), generators));
        readPowers("shunts", shunts, Shunt::new);
    }

    /** Checks the whole, once it is known which buses the hubs and sites are at. */
    void finish(List<String> busesInUse) {
        leaveOutEmptyIslands(busesInUse);
        if (!grids.isEmpty()) {
            network = section.build(() -> new ElectricNetwork(
                    List.copyOf(buses.values()), List.copyOf(grids.values()), branches, loads, generators, shunts));
        } else {
            section.problem("grid", "the network has no grid connection");
        }
    }

    void requireRadial() {
        if (network != null) {
            Feeder.refusalOfScenarios(network).ifPresent(reason -> section.problem("", reason));
        }
    }

    Set<String> busIds() {
        return buses.keySet();
    }

    /** Absent if it has faults. */
    @Nullable
    ElectricNetwork networkIfSound() {
        return network;
    }

    /** Only for a file without problems. */
    ElectricNetwork network() {
        return Objects.requireNonNull(network);
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    List<String> notes() {
        return notes;
    }

    private void include(Path systemFile) {
        var name = section.text("file");
        NetworkFile imported;
        try {
            file = systemFile.resolveSibling(name.replace('\\', '/'));
            imported = NetworkFile.read(file);
        } catch (BadInputException e) {
            throw section.giveUp("file", e.problems());
        } catch (InvalidPathException e) {
            throw section.giveUp("file", List.of(Words.quote(name) + " is not a path"));
        }
        var given = imported.network();
        given.buses()
                .forEach(bus -> buses.put(bus.id(), NetworkFile.isInner(bus) ? bus : section.own(banded(band, bus))));
        given.grids().forEach(grid -> grids.put(grid.bus(), grid));
        branches.addAll(given.branches());
        given.branches().forEach(branch -> includedBranches.put(branch.id(), includedBranches.size()));
        loads.addAll(given.loads());
        generators.addAll(given.generators());
        shunts.addAll(given.shunts());
        notes.addAll(imported.notes());
    }

    private void readBuses() {
        var listed = new HashSet<String>();
        for (var item : section.sections("buses", SizeLimits.BUSES)) {
            var id = item.text("id");
            if (!listed.add(id)) {
                item.problem("id", "there is already a bus " + Words.quote(id));
            }
            var before = buses.get(id);
            if (file != null && before == null && !item.has("baseKv") && !section.has("baseKv")) {
                item.noSuchPart("bus", buses.keySet(), "baseKv");
                continue;
            }
            var bus = before == null || item.has("baseKv")
                    ? newBus(item, "id", item.has("baseKv") ? item : section, before)
                    : before;
            var model = item.has("loadModel")
                    ? loadModel(item.section("loadModel"))
                    : before == null ? null : before.loadModel();
            buses.put(bus.id(), item.own(banded(item.section("voltagePu"), bus).withLoadModel(model)));
        }
    }

    private static @Nullable LoadModel loadModel(Section model) {
        double impedance = model.number("impedanceShare", 0);
        double current = model.number("currentShare", 0);
        return model.build(() -> new LoadModel(
                impedance,
                current,
                model.number("reactiveImpedanceShare", impedance),
                model.number("reactiveCurrentShare", current),
                model.flag("withGenerators", false)));
    }

    /** An item that names one of the network file's branches, and no ends, changes that branch. */
    private void readBranch(Section item, boolean transformer) {
        var included = includedBranches.get(item.text("id"));
        if (file == null || item.has("from") || item.has("to")) {
            branches.add(BranchSection.read(item, transformer, end(item, "from"), end(item, "to")));
        } else if (included != null) {
            branches.set(included, BranchSection.change(item, transformer, branches.get(included)));
        } else {
            item.noSuchPart(transformer ? "transformer" : "line", includedBranches.keySet(), "from and to");
        }
    }

    private void leaveOutEmptyIslands(List<String> busesInUse) {
        var occupied = new ArrayList<>(busesInUse);
        occupied.addAll(grids.keySet());
        loads.forEach(load -> occupied.add(load.bus()));
        generators.forEach(unit -> occupied.add(unit.bus()));
        var empty = Islands.emptyBuses(buses.keySet(), branches, occupied);
        if (!empty.isEmpty()) {
            notes.add("buses left out, since nothing feeds them and nothing is on them: " + Names.list(empty));
            buses.keySet().removeAll(empty);
            shunts.removeIf(shunt -> empty.contains(shunt.bus()));
            branches.removeIf(branch -> empty.contains(branch.from()) || empty.contains(branch.to()));
        }
    }

    private void readGrids() {
        var listed = new HashSet<String>();
        for (var item : section.sections("grid", SizeLimits.BUSES)) {
            var bus = file == null ? end(item, "bus").id() : item.reference("bus", "bus", buses.keySet());
            if (!listed.add(bus)) {
                item.problem("bus", "there is already a grid connection at " + Words.quote(bus));
            }
            var usual = grids.getOrDefault(
                    bus, new GridConnection(bus, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
            grids.put(
                    bus,
                    item.build(
                            () -> new GridConnection(
                                    bus,
                                    item.number("voltagePu", usual.voltagePu()),
                                    item.number("importMaxMw", usual.importMaxMw()),
                                    item.number("exportMaxMw", usual.exportMaxMw()),
                                    item.optional("tapChanger", ElectricitySection::tapChanger),
                                    item.number("angleDegrees", usual.angleDegrees())),
                            () -> usual));
        }
    }

    private static @Nullable TapChanger tapChanger(Section taps) {
        taps.require("steps");
        return taps.build(() -> new TapChanger(
                taps.number("stepPu"), taps.whole("steps", 0), taps.number("moveCost", 0), taps.whole("position", 0)));
    }

    /** A bus exists once a branch or a grid connection names it. */
    private Bus end(Section item, String key) {
        var bus = buses.get(item.text(key));
        return bus != null ? bus : newBus(item, key, section, null);
    }

    private Bus newBus(Section item, String key, Section level, @Nullable Bus before) {
        var name = item.text(key);
        var id = Names.valid(name);
        if (!id.equals(name)) {
            item.problem(key, key + " must be a name of 1 to " + SizeLimits.NAME_LENGTH + " characters on one line");
        }
        double min = before == null ? Bus.USUAL_MIN_PU : before.minPu();
        double max = before == null ? Bus.USUAL_MAX_PU : before.maxPu();
        var plain = level.build(() -> new Bus(id, level.number("baseKv"), min, max), () -> new Bus(id, 1, min, max));
        var bus = item.own(banded(band, plain));
        buses.put(id, bus);
        return bus;
    }

    private static Bus banded(Section band, Bus bus) {
        return band.build(
                () -> bus.withBand(band.number("min", bus.minPu()), band.number("max", bus.maxPu())), () -> bus);
    }

    private <T> void readPowers(String key, List<T> into, PowerAtBus<T> record) {
        for (var item : section.sections(key, 10 * SizeLimits.BUSES)) {
            var bus = item.reference("bus", "bus", buses.keySet());
            double active = key.equals("shunts") ? item.number("activeMw", 0) : item.number("activeMw");
            var power = item.build(() -> record.of(bus, active, item.number("reactiveMvar", 0)));
            if (power != null) {
                into.add(power);
            }
        }
    }

    private interface PowerAtBus<T> {
        T of(String bus, double activeMw, double reactiveMvar);
    }
}
