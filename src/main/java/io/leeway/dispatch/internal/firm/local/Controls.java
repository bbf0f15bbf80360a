package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.Following;
import io.leeway.physics.internal.Lever;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The controls of one step: every hub's draw, every site's cap, and whatever holds the voltage. Where heat errs they end with the gas
 * of those hubs, and then the room of each of their moves.
 */
public final class Controls {
    private final List<Control> all = new ArrayList<>();
    private final int hubs;
    private final int ofFeeder;
    private final int erringHubs;

    Controls(HourProblem problem, double[] peakMw, Following following) {
        var system = problem.system();
        hubs = system.hubs().size();
        for (int hub = 0; hub < hubs; hub++) {
            all.add(Control.ofPower(Lever.Kind.HUB_DRAW, hub, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        for (int site = 0; site < peakMw.length; site++) {
            all.add(Control.ofPower(Lever.Kind.SITE_POWER, site, 0, peakMw[site]));
        }
        if (system.risk().method() == Method.FIRM) {
            var before = Objects.requireNonNullElseGet(
                    problem.before(), () -> new Setpoints(List.of(), List.of(), List.of()));
            addHubReactive(system, before);
            addSiteReactive(system, before, peakMw);
            addTaps(system, Scales.of(List.of(problem)).powerMw());
        }
        ofFeeder = all.size();
        erringHubs = following.hubs().size();
        addHeat(system, following);
    }

    private void addHeat(EnergySystem system, Following following) {
        for (int index = 0; index < erringHubs; index++) {
            var hub = system.hubs().get(following.hubs().get(index).index());
            all.add(Control.ofPlant(
                    Lever.Kind.HUB_GAS,
                    index,
                    hub.total(unit -> unit.mostTakenMw(Carrier.GAS) + unit.mostGivenMw(Carrier.GAS))));
        }
        for (var erring : following.hubs()) {
            for (var side : erring.followers().sides()) {
                for (var move : side.moves) {
                    // A link is a unit of another hub, and has its whole range between its two moves.
                    double sizeMw = system.hubs()
                            .get(erring.index())
                            .unit(move.unit())
                            .map(unit -> unit.mostGivenMw(Carrier.HEAT) + unit.mostTakenMw(Carrier.HEAT))
                            .orElse(erring.followers().up().roomMw()
                                    + erring.followers().down().roomMw());
                    all.add(Control.ofPlant(Lever.Kind.HEAT_ROOM, all.size() - firstRoom(), sizeMw));
                }
            }
        }
    }

    private void addHubReactive(EnergySystem system, Setpoints before) {
        for (int index = 0; index < hubs; index++) {
            var hub = system.hubs().get(index);
            double most = hub.total(unit -> Math.max(unit.mostMvar(0), unit.mostMvar(unit.mostMw())));
            double held = before.hubs().stream()
                    .filter(told -> told.id().equals(hub.id()))
                    .mapToDouble(HubSetpoint::mvar)
                    .sum();
            if (most > 0) {
                all.add(new Control(new Lever(Lever.Kind.HUB_REACTIVE, index), 1, -most, most, 0, held, 0, 0));
            }
        }
    }

    private void addSiteReactive(EnergySystem system, Setpoints before, double[] peakMw) {
        var sites = system.sites();
        for (int index = 0; index < sites.size(); index++) {
            var site = sites.get(index);
            double most = site.mostMvarPerMw();
            double held = before.sites().stream()
                    .filter(told -> told.id().equals(site.id()))
                    .mapToDouble(Setpoints.WindCap::mvarPerMw)
                    .sum();
            if (most > 0 && peakMw[index] > 0) {
                all.add(new Control(
                        new Lever(Lever.Kind.SITE_REACTIVE, index), site.ratedMw(), -most, most, 0, held, 0, 0));
            }
        }
    }

    /** The flow is nearly linear in the grid's voltage, so a tap may cross half its range in the first step of a search. */
    private void addTaps(EnergySystem system, double powerMw) {
        var grids = system.electricity().grids();
        for (int index = 0; index < grids.size(); index++) {
            var grid = grids.get(index);
            var taps = grid.tapChanger();
            if (taps != null && taps.steps() > 0 && !taps.locked()) {
                all.add(new Control(
                        new Lever(Lever.Kind.GRID_VOLTAGE, index),
                        powerMw / (2 * taps.steps() * taps.stepPu()),
                        grid.voltagePuAt(-taps.steps()),
                        grid.voltagePuAt(taps.steps()),
                        grid.voltagePu(),
                        grid.voltagePuAt(taps.position()),
                        taps.stepPu(),
                        taps.moveCost() / taps.stepPu()));
            }
        }
        var branches = system.electricity().branches();
        for (int index = 0; index < branches.size(); index++) {
            var taps = branches.get(index).taps();
            if (taps != null
                    && branches.get(index).takesSetting()
                    && !taps.locked()
                    && taps.leastSetting() < taps.mostSetting()) {
                all.add(new Control(
                        new Lever(Lever.Kind.TRANSFORMER_TAP, index),
                        powerMw / (taps.mostSetting() - taps.leastSetting()),
                        taps.leastSetting(),
                        taps.mostSetting(),
                        Math.max(taps.leastSetting(), Math.min(taps.mostSetting(), 0)),
                        taps.setting(),
                        1,
                        taps.moveCost()));
            }
        }
    }

    public List<Control> all() {
        return Collections.unmodifiableList(all);
    }

    public int size() {
        return all.size();
    }

    public Control get(int index) {
        return all.get(index);
    }

    /** The places in the list of the first erring hub's gas, and of the first room. */
    public int firstGas() {
        return ofFeeder;
    }

    public int firstRoom() {
        return ofFeeder + erringHubs;
    }

    /** Those in which the flow's slopes are taken. With the plant's, they end with each erring hub's gas and then its heat demand. */
    List<Lever> levers(boolean withPlant) {
        return Stream.concat(
                        all.stream().limit(withPlant ? firstRoom() : ofFeeder).map(Control::lever),
                        IntStream.range(0, withPlant ? erringHubs : 0)
                                .mapToObj(hub -> new Lever(Lever.Kind.HEAT_DEMAND, hub)))
                .toList();
    }

    /** The place of a site's cap in the list. */
    public int capOf(int site) {
        return hubs + site;
    }

    /** This step's control on a lever, if it has one: a unit may be out of service in some steps. */
    public Optional<Control> on(Lever lever) {
        return all.stream().filter(control -> control.lever().equals(lever)).findFirst();
    }
}
