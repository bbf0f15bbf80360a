package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.internal.firm.reduced.ReducedNetwork;
import io.leeway.dispatch.internal.plant.GasApproximation;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.physics.Tariff;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Running;
import io.leeway.wind.WindSamples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One step of a firm plan, on one sample of its outcomes: what stays the same from round to round. */
public final class FirmStep {
    /**
     * The sampled risk is held this many standard errors of plain Monte Carlo below the allowance, and aimed a little
     * lower still. Sobol points err several times less than that, so the true risk stays within the allowance.
     */
    static final double HELD_MARGIN = 0.3;

    static final double AIMED_MARGIN = 0.5;

    private static final int LEAST_EXPLORING_OUTCOMES = 2048;
    private static final int EXPLORING_TAIL = 20;

    public final EnergySystem system;
    public final WindSamples samples;
    public final Replay replay;
    public final Tariff tariff;
    final LossCurvature losses;

    /** The most that each site can deliver; a cap there is no cap. */
    public final double[] peakMw;

    public final GasApproximation gas;

    /** Whether steps may be long enough to reach limits that now have much room. */
    public final boolean exploring;

    public final Controls controls;
    final List<ChanceConstraint> constraints;

    private final WindSamples fullSamples;
    private final @Nullable Setpoints before;

    public FirmStep(HourProblem problem, GasApproximation gas) {
        this(problem, gas, peaksMw(problem.samples()), problem.samples(), false);
    }

    private FirmStep(
            HourProblem problem, GasApproximation gas, double[] peakMw, WindSamples fullSamples, boolean exploring) {
        system = problem.system();
        before = problem.before();
        samples = problem.samples();
        replay = new Replay(system);
        tariff = Tariff.of(system);
        losses = new LossCurvature(replay);
        this.peakMw = peakMw;
        this.gas = gas;
        var idle = new Setpoints(
                system.hubs().stream()
                        .map(hub -> new HubSetpoint(hub.id(), List.of()))
                        .toList(),
                List.of(),
                List.of());
        controls = new Controls(problem, peakMw, replay.following(idle, samples, Map.of()));
        constraints = ChanceConstraint.of(replay.limits(samples), system, replay.heatErrors(fullSamples));
        this.fullSamples = fullSamples;
        this.exploring = exploring;
    }

    private static double[] peaksMw(WindSamples samples) {
        var peakMw = new double[samples.sites()];
        for (int site = 0; site < peakMw.length; site++) {
            for (double available : samples.site(site)) {
                peakMw[site] = available > peakMw[site] ? available : peakMw[site];
            }
        }
        return peakMw;
    }

    private FirmStep(FirmStep full, EnergySystem system, WindSamples samples) {
        this.system = system;
        this.samples = samples;
        replay = full.replay;
        tariff = full.tariff;
        losses = full.losses;
        peakMw = full.peakMw;
        gas = full.gas;
        controls = full.controls;
        constraints = full.constraints;
        fullSamples = full.fullSamples;
        before = full.before;
        exploring = true;
    }

    /** The same step on a sample just large enough to find the way. */
    public FirmStep forExploring() {
        int needed = (int) Math.min(EXPLORING_TAIL / system.risk().leastAlpha(), fullSamples.count());
        return new FirmStep(
                this, system, samples.head(Math.max(LEAST_EXPLORING_OUTCOMES, Integer.highestOneBit(2 * needed - 1))));
    }

    /** The same step on a network with fewer buses, if it has many that nothing tells apart. */
    public Optional<FirmStep> reduced() {
        return ReducedNetwork.of(new HourProblem(system, samples, before), replay.feeder())
                .map(problem -> new FirmStep(problem, gas, peakMw, fullSamples, true));
    }

    /** The same step as though nothing trimmed its sites. */
    public FirmStep untrimmed() {
        var bare = system.withControllers(system.controllers().withoutTrimming());
        return new FirmStep(new HourProblem(bare, samples, before), gas, peakMw, fullSamples, true);
    }

    /** Trade is then concave, so that importing and exporting are basins of their own. */
    public boolean exportPaysMore() {
        return tariff.exportPrice() > tariff.importPrice();
    }

    /** With nothing uncertain and only the hubs' draws to choose, any start leads to the same plan. */
    public boolean hasOneBasin() {
        return samples.count() == 1 && controls.size() == hubs() && !exportPaysMore();
    }

    /** The same step without what ties it to others: stores, starts and timing, and the peak charge. */
    public FirmStep alone() {
        var hubs = system.hubs().stream().map(hub -> {
            boolean storesHeat = hub.has(unit -> unit.input() == Carrier.HEAT);
            return hub.withUnits(List.copyOf(hub.converters()))
                    .withEach(
                            Converter.class,
                            unit -> (storesHeat && unit.committed() && unit.minMw() <= unit.mostMw()
                                            ? unit.withMinMw(0).withAtMinimum(Map.of())
                                            : unit)
                                    .withRunning(Running.FREE));
        });
        var energyOnly = system.prices().withPeakPerMw(0).withPeakSoFarMw(0);
        return new FirmStep(this, system.withHubs(hubs.toList()).withPrices(energyOnly), samples);
    }

    public int hubs() {
        return system.hubs().size();
    }

    /** The hubs whose heat demand errs. */
    public Set<String> erringHubs() {
        return headrooms().stream()
                .map(headroom -> headroom.limit().limit().id())
                .collect(Collectors.toSet());
    }

    public List<Headroom> headrooms() {
        return constraints.stream()
                .filter(Headroom.class::isInstance)
                .map(Headroom.class::cast)
                .toList();
    }

    /** Whether its power earns something, whether the system imports or exports. */
    public boolean pays(Site site) {
        return Math.min(tariff.importPrice(), tariff.exportPrice()) + site.premiumPerMwh() >= 0;
    }

    public boolean takesCap(int site) {
        return peakMw[site] > 0 && system.sites().get(site).curtailable();
    }

    /** How many outcomes may break a limit. */
    int heldRank(ChanceConstraint limit) {
        return rank(limit, HELD_MARGIN, samples.count(), fullSamples.count());
    }

    int aimedRank(ChanceConstraint limit) {
        return rank(limit, AIMED_MARGIN, samples.count(), fullSamples.count());
    }

    static int rank(ChanceConstraint limit, double margin, int count, int fullCount) {
        return (int) Math.max(0, limit.allowed() * count * (1 - margin / Math.sqrt(limit.allowed() * fullCount)));
    }
}
