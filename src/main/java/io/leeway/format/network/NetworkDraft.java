package io.leeway.format.network;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Problems;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.InvalidSystemException;
import io.leeway.system.Rating;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A network as an importer gathers it, with what is wrong or left out. Both importers end in its checks. */
final class NetworkDraft {
    private static final int NAMES_SHOWN = 10;

    private final String file;
    private final Problems problems;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final Map<String, GridConnection> grids = new LinkedHashMap<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private final List<Shunt> shunts = new ArrayList<>();
    private final Map<String, Double> heldVoltages = new LinkedHashMap<>();
    private final Map<List<String>, Double> shifts = new HashMap<>();
    private final Map<String, Set<String>> remarks = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Integer> lines = new IdentityHashMap<>();
    private int line;

    NetworkDraft(String file) {
        this.file = file;
        this.problems = new Problems(file);
    }

    /** Takes in one element of the file; if it is bad, that is noted against its line (0 if unknown) and name. */
    void element(int line, String name, Runnable add) {
        this.line = line;
        try {
            add.run();
        } catch (InvalidSystemException e) {
            e.faults().forEach(fault -> problems.addForRow(line, name + ": " + fault.text()));
        } catch (BadInputException e) {
            problems.addForRow(line, name + ": " + e.getMessage());
        }
    }

    Problems problems() {
        return problems;
    }

    /** Gathers into one note the names that the same thing is to be said of. */
    void remark(String text, String name) {
        remarks.computeIfAbsent(text, key -> new LinkedHashSet<>()).add(name);
    }

    @Nullable
    Bus bus(String id) {
        return buses.get(id);
    }

    void addBus(String id, double baseKv, double minPu, double maxPu) {
        if (buses.putIfAbsent(id, placed(new Bus(id, tidy(baseKv), minPu, maxPu))) != null) {
            throw new BadInputException("there is already a bus " + id);
        }
    }

    void addGrid(String bus, double voltagePu) {
        var grid = placed(new GridConnection(bus, voltagePu, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
        var before = grids.putIfAbsent(bus, grid);
        if (before != null && !before.equals(grid)) {
            throw new BadInputException("bus " + bus + " is already held at another voltage");
        }
        remark("grid connections without import or export limits, which a system file can set under grid", bus);
    }

    /** A phase shift turns all angles behind it and changes no flow, unless a parallel branch has another. */
    void addBranch(Branch branch, double shiftDegrees) {
        if (branch.closed()) {
            boolean forward = branch.from().compareTo(branch.to()) < 0;
            var ends = forward ? List.of(branch.from(), branch.to()) : List.of(branch.to(), branch.from());
            double shift = forward ? shiftDegrees : -shiftDegrees;
            if (!(Math.abs(Math.IEEEremainder(shifts.computeIfAbsent(ends, key -> shift) - shift, 360)) < 1e-9)) {
                throw new BadInputException("parallel branches with different phase shifts are not supported");
            }
            if (shift != 0) {
                remark("phase shifts left out, since they change no flow in a radial network", branch.id());
            }
        }
        var rating = branch.rating() == null
                ? null
                : new Rating(tidy(branch.rating().limit()), branch.rating().unit());
        branches.add(placed(new Branch(
                branch.id(),
                branch.from(),
                branch.to(),
                tidy(branch.rOhm()),
                tidy(branch.xOhm()),
                tidy(branch.gMicroS()),
                tidy(branch.bMicroS()),
                tidy(branch.tap()),
                rating,
                branch.closed())));
    }

    void addLoad(String bus, double activeMw, double reactiveMvar) {
        if (activeMw != 0 || reactiveMvar != 0) {
            loads.add(new Load(bus, tidy(activeMw), tidy(reactiveMvar)));
        }
    }

    void addGenerator(String bus, double activeMw, double reactiveMvar) {
        if (activeMw != 0 || reactiveMvar != 0) {
            generators.add(new Generator(bus, tidy(activeMw), tidy(reactiveMvar)));
        }
    }

    void addShunt(String bus, double activeMw, double reactiveMvar) {
        if (activeMw != 0 || reactiveMvar != 0) {
            shunts.add(new Shunt(bus, tidy(activeMw), tidy(reactiveMvar)));
        }
    }

    void holdVoltage(String bus, double voltagePu) {
        if (!(voltagePu >= 0.5 && voltagePu <= 1.5)) {
            throw new BadInputException("its voltage must be from 0.5 to 1.5 p.u., not " + Decimals.print(voltagePu));
        }
        heldVoltages.put(bus, voltagePu);
    }

    NetworkFile finish() {
        problems.throwIfAny();
        var network = network();
        heldVoltages.keySet().removeAll(grids.keySet());
        if (!heldVoltages.isEmpty()) {
            element(
                    0,
                    "voltage-controlled generators",
                    () -> VoltageControl.reactiveOutput(network, heldVoltages).forEach((bus, reactive) -> {
                        addGenerator(bus, 0, reactive);
                        remark(
                                "generators that hold a voltage, fixed at the reactive output that does so at the file's loads",
                                String.format(Locale.ROOT, "%.4f Mvar at bus %s", reactive, bus));
                    }));
            problems.throwIfAny();
        }
        buses.values().stream()
                .filter(bus -> bus.minPu() == bus.maxPu() && !grids.containsKey(bus.id()))
                .forEach(bus -> remark(
                        "buses whose voltage band has no width, which no schedule can keep until voltagePu is set",
                        bus.id()));
        var notes = new ArrayList<String>();
        remarks.forEach((text, names) -> notes.add(file + ": " + text + ": " + list(names)));
        return new NetworkFile(heldVoltages.isEmpty() ? network : network(), notes);
    }

    static String list(Collection<String> names) {
        var shown = names.stream().limit(NAMES_SHOWN).map(Words::oneLine).collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }

    private ElectricNetwork network() {
        try {
            return new ElectricNetwork(
                    List.copyOf(buses.values()), List.copyOf(grids.values()), branches, loads, generators, shunts);
        } catch (InvalidSystemException e) {
            e.faults().forEach(fault -> problems.add(lines.getOrDefault(fault.part(), 0), fault.text()));
            throw problems.failure();
        }
    }

    private <T> T placed(T part) {
        lines.put(part, line);
        return part;
    }

    /** Takes off the last bits that a change of unit leaves, so that the numbers print as people wrote them. */
    private static double tidy(double value) {
        return Decimals.significant(value, 12);
    }
}
