package io.leeway.dispatch.internal.scenario;

import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Feeder;
import io.leeway.physics.Replay;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.jspecify.annotations.Nullable;

/** What the scenarios of one step share: the feeder, what lies below each section, and the quantiles of that wind. */
final class ScenarioStep {
    final EnergySystem system;
    final WindSamples samples;
    final Replay replay;
    final Feeder feeder;
    final int[] controlBuses;

    /** By the bus that a section feeds: the hubs and sites below it, numbered as controls, and the fixed load. */
    final BitSet[] controlsBelow;

    final Complex[] loadBelow;
    final double[] typicalMva;

    private final Map<BitSet, WindBelow> windBelow = new HashMap<>();

    /** The alpha and 1 - alpha quantiles of some sites' total, and the latter for those of them that take no cap. */
    record WindBelow(double lowMw, double highMw, double highUncappedMw) {}

    ScenarioStep(EnergySystem system, WindSamples samples, Scales scales) {
        this.system = system;
        this.samples = samples;
        replay = new Replay(system);
        feeder = replay.feeder();
        controlBuses = replay.controlBuses();
        controlsBelow = replay.controlsBelow();
        loadBelow = new Complex[feeder.size()];
        Arrays.setAll(
                loadBelow,
                bus -> new Complex(feeder.load(bus).getReal(), replay.reactiveDemandMvar(bus)).add(feeder.shunt(bus)));
        typicalMva = new double[feeder.size()];
        for (int bus = feeder.size() - 1; bus >= feeder.grids().size(); bus--) {
            int parent = feeder.section(bus).parent();
            loadBelow[parent] = loadBelow[parent].add(loadBelow[bus]);
            typicalMva[bus] = loadBelow[bus].abs() + scales.powerMw() * (controlsBelow[bus].isEmpty() ? 0.01 : 0.5);
        }
        feeder.circuits().stream()
                .filter(circuit -> circuit.branch().rating() != null)
                .map(circuit -> sitesBelow(circuit.bus()))
                .filter(sites -> !sites.isEmpty())
                .forEach(sites -> windBelow.computeIfAbsent(sites, this::quantiles));
    }

    BitSet sitesBelow(int bus) {
        return controlsBelow[bus].get(system.hubs().size(), controlBuses.length);
    }

    /** Absent for a rated line with no wind below it. */
    @Nullable
    WindBelow windBelow(int bus) {
        return windBelow.get(sitesBelow(bus));
    }

    boolean takesCap(int site) {
        return system.sites().get(site).curtailable();
    }

    private WindBelow quantiles(BitSet sites) {
        double percent = 100 * system.risk().alpha();
        var all = total(sites.stream().toArray());
        int[] uncapped = sites.stream().filter(site -> !takesCap(site)).toArray();
        return new WindBelow(
                all.evaluate(percent),
                all.evaluate(100 - percent),
                uncapped.length == 0 ? 0 : total(uncapped).evaluate(100 - percent));
    }

    private Percentile total(int[] sites) {
        var total = new double[samples.count()];
        for (int site : sites) {
            double[] available = samples.site(site);
            for (int outcome = 0; outcome < total.length; outcome++) {
                total[outcome] += available[outcome];
            }
        }
        var percentile = new Percentile().withNaNStrategy(NaNStrategy.FIXED);
        percentile.setData(total);
        return percentile;
    }
}
