package io.leeway.dispatch;

import io.leeway.physics.HubSetpoint;
import io.leeway.physics.NodalFlow;
import io.leeway.physics.Setpoints;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.VoltageCurve;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitSetpoint;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One outcome, with all that reacts in it worked out in the plainest way. Of electric demand, only the feeder's may err. */
final class IndependentField {
    /** By the kind and the id of the limit, on the scale on which 1e-4 is the tolerance. */
    final Map<String, Double> heatExcesses = new HashMap<>();

    double moreGasMw;

    private final EnergySystem system;
    private final Setpoints setpoints;
    private final List<ElectricNetwork.Load> fixed = new ArrayList<>();
    private final double[] offeredMw;
    private final double[] curveMw;
    private final double[] curveMvar;

    IndependentField(EnergySystem system, Setpoints setpoints, WindSamples samples, int outcome) {
        this.system = system;
        this.setpoints = setpoints;
        var heatErrors = new HashMap<String, Double>();
        for (var demand : samples.demands()) {
            double above = demand.above()[outcome];
            if (demand.point().heat()) {
                heatErrors.put(demand.point().id(), above);
            } else {
                system.electricity()
                        .loads()
                        .forEach(load -> fixed.add(new ElectricNetwork.Load(
                                load.bus(), above * load.activeMw(), above * load.reactiveMvar())));
            }
        }
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var told = setpoints.hubs().get(index);
            var ran = heatErrors.containsKey(hub.id()) ? follow(hub, told, heatErrors.get(hub.id())) : told;
            moreGasMw += ran.gasDrawMw(hub) - told.gasDrawMw(hub);
            fixed.add(new ElectricNetwork.Load(
                    hub.bus(),
                    ran.electricityDrawMw(hub),
                    hub.load().reactiveMvar() - told.chpMvar() - told.batteryMvar()));
        }
        offeredMw = IntStream.range(0, samples.sites())
                .mapToDouble(site -> Math.min(
                        samples.site(site)[outcome], setpoints.sites().get(site).limitMw()))
                .toArray();
        curveMw = offeredMw.clone();
        curveMvar = new double[offeredMw.length];
    }

    /** Converters with constant yields only. */
    private HubSetpoint follow(Hub hub, HubSetpoint told, double errorMw) {
        var ran = told;
        double leftMw = errorMw;
        for (var follower : hub.followers()) {
            var unit = (Converter) follower;
            double beforeMw = told.of(unit.id()).inputMw();
            double afterMw = unit.minMw() > 0 && beforeMw == 0
                    ? 0
                    : Math.max(unit.minMw(), Math.min(unit.mostMw(), beforeMw + leftMw / unit.yieldOf(Carrier.HEAT)));
            leftMw -= (afterMw - beforeMw) * unit.yieldOf(Carrier.HEAT);
            ran = ran.with(UnitSetpoint.of(unit.id(), afterMw));
        }
        heatExcesses.put("heat-short " + hub.id(), leftMw - 9e-4);
        heatExcesses.put("heat-surplus " + hub.id(), -leftMw - 9e-4);
        return ran;
    }

    /** Curves by a damped fixed point, around at most one limiter, on the export, by bisection. */
    void bringToRest(NodalFlow flow) {
        var ids = system.sites().stream().map(Site::id).toList();
        for (double moved = 1; moved > 1e-5; ) {
            limit(flow);
            moved = 0;
            for (var curve : system.controllers().curves()) {
                int index = ids.indexOf(curve.site());
                var site = system.sites().get(index);
                double wanted = site.ratedMw()
                        * between(curve.points().get(0), curve.points().get(1), flow.voltagePu(site.bus()));
                boolean watt = curve.kind() == VoltageCurve.Kind.VOLT_WATT;
                double miss = watt ? Math.min(wanted, offeredMw[index]) - curveMw[index] : wanted - curveMvar[index];
                (watt ? curveMw : curveMvar)[index] += 0.3 * miss;
                moved = Math.max(moved, Math.abs(miss));
            }
        }
    }

    private static double between(VoltageCurve.Point low, VoltageCurve.Point high, double voltagePu) {
        return low.share()
                + (high.share() - low.share())
                        * Math.max(
                                0, Math.min(1, (voltagePu - low.voltagePu()) / (high.voltagePu() - low.voltagePu())));
    }

    private void limit(NodalFlow flow) {
        solve(flow, curveMw);
        for (var limiter : system.controllers().limiters()) {
            double heldMw =
                    limiter.holdShare() * system.electricity().grids().get(0).exportMaxMw();
            double low = 0;
            double high = 1;
            for (int halving = -flow.importMw() > heldMw ? 22 : 0; halving > 0; halving--) {
                double share = (low + high) / 2;
                solve(flow, left(limiter, share));
                high = -flow.importMw() > heldMw ? share : high;
                low = high == share ? low : share;
            }
        }
    }

    /** What the sites deliver when the limiter leaves them this share: of each rating, or in order of all ratings together. */
    private double[] left(Limiter limiter, double share) {
        double[] mw = curveMw.clone();
        var ids = system.sites().stream().map(Site::id).toList();
        double ratedMw = limiter.sites().stream()
                .mapToDouble(id -> system.sites().get(ids.indexOf(id)).ratedMw())
                .sum();
        double toTrimMw = (1 - share) * ratedMw;
        for (var id : limiter.sites()) {
            int site = ids.indexOf(id);
            mw[site] = limiter.sharing() == Limiter.Sharing.PRO_RATA
                    ? Math.min(mw[site], share * system.sites().get(site).ratedMw())
                    : Math.max(0, mw[site] - toTrimMw);
            toTrimMw -= curveMw[site] - mw[site];
        }
        return mw;
    }

    private void solve(NodalFlow flow, double[] deliveredMw) {
        var draws = new ArrayList<>(fixed);
        for (int site = 0; site < deliveredMw.length; site++) {
            draws.add(new ElectricNetwork.Load(
                    system.sites().get(site).bus(),
                    -deliveredMw[site],
                    -deliveredMw[site] * setpoints.sites().get(site).mvarPerMw() - curveMvar[site]));
        }
        flow.solve(draws);
    }
}
