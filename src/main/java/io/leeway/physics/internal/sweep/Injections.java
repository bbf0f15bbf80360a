package io.leeway.physics.internal.sweep;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Lever;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.response.Delivery;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Puts what is drawn and fed in at each bus into the lanes of a flow: the setpoints' part, and each outcome's. */
public final class Injections {
    /** A load below this has no power factor for its error to follow. */
    private static final double LEAST_LOAD_MW = 1e-9;

    private final Feeder feeder;
    private final int[] hubBus;
    private final int[] siteBus;
    private final FeederSetting setting;
    private final WindSamples samples;
    private final double[] activeMw;
    private final double[] reactiveMvar;
    private final List<ErringLoad> erring = new ArrayList<>();

    /** Loads that err together: those of some buses, or a hub's. Without a row of its own, Q keeps its ratio to P. */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    private record ErringLoad(
            DemandPoint.Place place, int[] buses, Complex planned, double[] active, double @Nullable [] reactive) {}

    public Injections(EnergySystem system, Feeder feeder, FeederSetting setting, WindSamples samples) {
        this.feeder = feeder;
        hubBus = system.hubs().stream().mapToInt(hub -> feeder.index(hub.bus())).toArray();
        siteBus = system.sites().stream()
                .mapToInt(site -> feeder.index(site.bus()))
                .toArray();
        this.setting = setting;
        this.samples = samples;
        activeMw = new double[feeder.size()];
        reactiveMvar = new double[feeder.size()];
        Arrays.setAll(activeMw, bus -> feeder.load(bus).getReal());
        Arrays.setAll(reactiveMvar, bus -> feeder.load(bus).getImaginary());
        for (int hub = 0; hub < hubBus.length; hub++) {
            activeMw[hubBus[hub]] += setting.drawMw()[hub];
            reactiveMvar[hubBus[hub]] += system.hubs().get(hub).load().reactiveMvar() - setting.hubMvar()[hub];
        }
        var rows = new LinkedHashMap<DemandPoint, double[]>();
        samples.electricDemands().forEach(demand -> rows.put(demand.point(), demand.above()));
        rows.keySet().stream()
                .map(point -> DemandPoint.active(point.place(), point.id()))
                .distinct()
                .forEach(point -> erring.add(locate(system, point, rows)));
    }

    private ErringLoad locate(EnergySystem system, DemandPoint point, Map<DemandPoint, double[]> rows) {
        double[] active = Objects.requireNonNullElseGet(rows.get(point), () -> new double[samples.count()]);
        double[] reactive = rows.get(point.reactivePart());
        return switch (point.place()) {
            case FEEDER ->
                new ErringLoad(point.place(), movingWith(point.id(), rows.keySet()), Complex.ZERO, active, reactive);
            case BUS ->
                new ErringLoad(
                        point.place(),
                        new int[] {feeder.index(point.id())},
                        feeder.wiring().consumption().get(feeder.index(point.id())),
                        active,
                        reactive);
            case HUB, HEAT -> {
                var hub = system.hubs().stream()
                        .filter(each -> each.id().equals(point.id()))
                        .findFirst()
                        .orElseThrow();
                yield new ErringLoad(
                        point.place(),
                        new int[] {feeder.index(hub.bus())},
                        new Complex(hub.load().electricityMw(), hub.load().reactiveMvar()),
                        active,
                        reactive);
            }
        };
    }

    /** The loaded buses of a feeder, but for those whose active power errs by itself. */
    private int[] movingWith(String grid, Set<DemandPoint> points) {
        int wanted = feeder.index(grid);
        return IntStream.range(0, feeder.size())
                .filter(bus -> feeder.firstGridOf(bus) == wanted
                        && !feeder.wiring().consumption().get(bus).equals(Complex.ZERO))
                .filter(bus -> !points.contains(DemandPoint.active(
                        DemandPoint.Place.BUS, feeder.bus(bus).id())))
                .toArray();
    }

    /** Fills the batch with {@code count} outcomes from {@code first} on. Lanes beyond them get none of the uncertainty. */
    public void fill(FlowBatch batch, int first, int count) {
        fillWithoutHeat(batch, first, count);
        // The hubs' units follow their heat demand, whatever the flow.
        batch.heat.fill(setting.following(), first, count);
        for (int at = 0; at < setting.following().hubs().size(); at++) {
            var hub = batch.heat.hub(at);
            hub.addTo(
                    batch.demand[hubBus[hub.index()]],
                    batch.heat.errorMw(at),
                    move -> move.perMw().drawMw());
        }
    }

    private void fillWithoutHeat(FlowBatch batch, int first, int count) {
        batch.setDemand(activeMw, reactiveMvar);
        for (int grid = 0; grid < batch.gridVoltage.length; grid++) {
            Arrays.fill(batch.gridVoltage[grid], setting.gridVoltagePu()[grid]);
        }
        batch.taps.forEach(tap -> tap.set(setting.tapSteps().getOrDefault(tap.branch, tap.taps.setting())));
        var active = new double[batch.lanes];
        var reactive = new double[batch.lanes];
        for (int site = 0; site < siteBus.length; site++) {
            new Delivery(samples.site(site), setting.capMw()[site]).copyOffered(first, count, active);
            deliver(batch, site, active);
        }

        for (var load : erring) {
            System.arraycopy(load.active, first, active, 0, count);
            if (load.reactive != null) {
                System.arraycopy(load.reactive, first, reactive, 0, count);
            }
            raise(batch, load, active, reactive);
        }
    }

    /** Fills every lane with its outcome but for the heat, for which each hub that errs draws this much more. */
    public void fillAlike(FlowBatch batch, double[] moreDrawMw) {
        fillWithoutHeat(batch, 0, batch.lanes);
        batch.heat.fill(setting.following(), 0, 0);
        for (int hub = 0; hub < moreDrawMw.length; hub++) {
            double[] demand =
                    batch.demand[hubBus[setting.following().hubs().get(hub).index()]];
            Lanes.affine(demand, 1, demand, moreDrawMw[hub]);
        }
    }

    private void deliver(FlowBatch batch, int site, double[] deliveredMw) {
        int controlled = batch.controllers.controlled.numbers.indexOf(site);
        if (controlled >= 0) {
            System.arraycopy(deliveredMw, 0, batch.controllers.sites.offeredMw[controlled], 0, batch.lanes);
            batch.controllers.sites.mvarPerMw[controlled] = setting.mvarPerMw()[site];
        }
        Lanes.addScaled(batch.demand[siteBus[site]], -1, deliveredMw);
        if (setting.mvarPerMw()[site] != 0) {
            Lanes.addScaled(batch.reactiveDemand[siteBus[site]], -setting.mvarPerMw()[site], deliveredMw);
        }
    }

    private void raise(FlowBatch batch, ErringLoad load, double[] active, double[] reactive) {
        if (load.place == DemandPoint.Place.FEEDER) {
            for (int bus : load.buses) {
                batch.raiseLoads(bus, active, load.reactive == null ? active : reactive);
            }
            return;
        }
        int bus = load.buses[0];
        if (load.place == DemandPoint.Place.BUS && feeder.bus(bus).loadModel() != null) {
            batch.followVoltage(bus, active, load.reactive == null ? null : reactive);
        }
        Lanes.addScaled(batch.demand[bus], 1, active);
        if (load.reactive != null) {
            Lanes.addScaled(batch.reactiveDemand[bus], 1, reactive);
        } else if (Math.abs(load.planned.getReal()) > LEAST_LOAD_MW) {
            Lanes.addScaled(batch.reactiveDemand[bus], load.planned.getImaginary() / load.planned.getReal(), active);
        }
    }

    /** Moves a lever in one lane of a filled batch, where the sites deliver this much. */
    public void nudge(FlowBatch batch, int lane, Lever lever, double by, double[] deliveredMw) {
        int index = lever.index();
        switch (lever.kind()) {
            case HUB_DRAW -> batch.demand[hubBus[index]][lane] += by;
            case SITE_POWER -> {
                batch.demand[siteBus[index]][lane] -= by;
                batch.reactiveDemand[siteBus[index]][lane] -= by * setting.mvarPerMw()[index];
                int controlled = batch.controllers.controlled.numbers.indexOf(index);
                if (controlled >= 0) {
                    batch.controllers.sites.offeredMw[controlled][lane] += by;
                }
            }
            case HUB_REACTIVE -> batch.reactiveDemand[hubBus[index]][lane] -= by;
            case SITE_REACTIVE -> batch.reactiveDemand[siteBus[index]][lane] -= by * deliveredMw[index];
            case HUB_GAS -> batch.heat.moreGasMw(index)[lane] += by;
            case HEAT_DEMAND -> batch.heat.errorMw(index)[lane] += by;
            case HEAT_ROOM ->
                throw new IllegalArgumentException("A room acts through a hub's draw, its gas and its heat");
            case GRID_VOLTAGE -> batch.gridVoltage[index][lane] += by;
            case TRANSFORMER_TAP ->
                batch.taps.stream().filter(tap -> tap.branch == index).forEach(tap -> tap.nudge(lane, by));
        }
    }
}
