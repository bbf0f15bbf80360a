package io.leeway.format.network.internal.draft;

import static io.leeway.format.network.internal.draft.ImportLog.tidy;

import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.Excitation;
import io.leeway.system.LoadModel;
import io.leeway.system.Rating;
import io.leeway.system.internal.Islands;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An electricity network as an importer gathers it. Both importers end in its checks. */
public final class NetworkDraft {
    /** What the tools write for a bus that has no upper limit; for no lower one they write 0. */
    public static final double FILLER_MAX_PU = 2;

    /** Files carry limits like 9999 or 1e9 Mvar in place of none. */
    private static final double FILLER_MVAR = 9999;

    public final ImportLog log;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final Set<String> innerBuses = new HashSet<>();
    private final Map<String, GridConnection> grids = new LinkedHashMap<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private final List<Shunt> shunts = new ArrayList<>();

    public NetworkDraft(String file) {
        log = new ImportLog(file);
    }

    @Nullable
    public Bus bus(String id) {
        return buses.get(id);
    }

    public void addBus(String id, double baseKv, double minPu, double maxPu) {
        boolean noMin = minPu == 0;
        boolean noMax = maxPu == 0 || maxPu >= FILLER_MAX_PU;
        add(new Bus(
                id,
                tidy(baseKv),
                noMin ? Math.min(Bus.USUAL_MIN_PU, noMax ? 1 : maxPu) : minPu,
                noMax ? Math.max(Bus.USUAL_MAX_PU, minPu) : maxPu));
        if (noMin || noMax) {
            log.remark("buses whose band is a filler, given the usual 0.9 or 1.1 p.u. in its place", id);
        }
    }

    /** A point inside an equivalent circuit. Nothing is connected there, so its band is too wide to bind. */
    public Bus addInnerBus(String id, double baseKv) {
        innerBuses.add(id);
        return add(new Bus(id, tidy(baseKv), 0, FILLER_MAX_PU));
    }

    public void setLoadModel(String bus, LoadModel model) {
        buses.computeIfPresent(bus, (id, before) -> before.withLoadModel(model));
    }

    public void addGrid(String bus, double voltagePu, double angleDegrees) {
        var grid = log.placed(new GridConnection(
                bus, voltagePu, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, null, angleDegrees));
        var before = grids.putIfAbsent(bus, grid);
        if (before != null && before.voltagePu() != voltagePu) {
            throw new BadInputException("bus " + bus + " is already held at another voltage");
        }
        log.remark("grid connections without import or export limits, which a system file can set under grid", bus);
    }

    public void addBranch(Branch branch) {
        var rating = branch.rating() == null
                ? null
                : new Rating(tidy(branch.rating().limit()), branch.rating().unit());
        branches.add(log.placed(new Branch(
                branch.id(),
                branch.from(),
                branch.to(),
                tidy(branch.rOhm()),
                tidy(branch.xOhm()),
                tidy(branch.gMicroS()),
                tidy(branch.bMicroS()),
                tidy(branch.tap()),
                rating,
                branch.closed(),
                tidy(branch.shiftDegrees()),
                branch.taps(),
                branch.equivalent())));
        if (branch.taps() != null) {
            log.remark("tap changers left standing, until a system file sets their control", branch.id());
        }
    }

    public void addLoad(String bus, double activeMw, double reactiveMvar) {
        if (activeMw != 0 || reactiveMvar != 0) {
            loads.add(new Load(bus, tidy(activeMw), tidy(reactiveMvar)));
        }
    }

    /** A limit that the file does not state is infinite. */
    public void addGenerator(String bus, double activeMw, double reactiveMvar, double minMvar, double maxMvar) {
        boolean limited = minMvar <= maxMvar && (minMvar > -FILLER_MVAR || maxMvar < FILLER_MVAR);
        if (activeMw != 0 || reactiveMvar != 0) {
            generators.add(new Generator(
                    bus, tidy(activeMw), tidy(reactiveMvar), limited ? excitation(minMvar, maxMvar, null) : null));
        }
    }

    public void addVoltageHolder(String bus, double activeMw, double voltagePu, double minMvar, double maxMvar) {
        generators.add(new Generator(bus, tidy(activeMw), 0, excitation(minMvar, maxMvar, voltagePu)));
    }

    public void addShunt(String bus, double activeMw, double reactiveMvar) {
        if (activeMw != 0 || reactiveMvar != 0) {
            shunts.add(new Shunt(bus, tidy(activeMw), tidy(reactiveMvar)));
        }
    }

    public ElectricNetwork finish() {
        leaveOutEmptyIslands();
        var network = log.whole(() -> new ElectricNetwork(
                List.copyOf(buses.values()), List.copyOf(grids.values()), branches, loads, generators, shunts));
        buses.values().stream()
                .filter(bus -> bus.minPu() == bus.maxPu() && !grids.containsKey(bus.id()))
                .forEach(bus -> log.remark(
                        "buses whose voltage band has no width, which no schedule can keep until voltagePu is set",
                        bus.id()));
        return VoltageHolders.fixed(network, innerBuses, log);
    }

    private Bus add(Bus bus) {
        if (buses.putIfAbsent(bus.id(), log.placed(bus)) != null) {
            throw new BadInputException("there is already a bus " + bus.id());
        }
        return bus;
    }

    private static Excitation excitation(double minMvar, double maxMvar, @Nullable Double voltagePu) {
        return new Excitation(
                minMvar <= -FILLER_MVAR ? Double.NEGATIVE_INFINITY : minMvar,
                maxMvar >= FILLER_MVAR ? Double.POSITIVE_INFINITY : maxMvar,
                voltagePu,
                voltagePu != null);
    }

    private void leaveOutEmptyIslands() {
        var occupied = new ArrayList<>(grids.keySet());
        loads.forEach(load -> occupied.add(load.bus()));
        generators.forEach(unit -> occupied.add(unit.bus()));
        var empty = Islands.emptyBuses(buses.keySet(), branches, occupied);
        empty.forEach(bus -> log.remark("buses left out, since nothing feeds them and nothing is on them", bus));
        buses.keySet().removeAll(empty);
        shunts.removeIf(shunt -> empty.contains(shunt.bus()));
        branches.removeIf(branch -> empty.contains(branch.from()) || empty.contains(branch.to()));
        branches.replaceAll(branch -> branch.taps() != null
                        && branch.taps().regulator() != null
                        && !buses.containsKey(branch.taps().regulator().bus())
                ? branch.withTaps(branch.taps().withRegulator(null))
                : branch);
    }
}
