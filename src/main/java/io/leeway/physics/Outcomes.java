package io.leeway.physics;

import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.response.Delivery;
import io.leeway.physics.internal.risk.ControllerRecord;
import io.leeway.physics.internal.risk.Selection;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a replay found: the grid exchange in every outcome, and each limit's tail. */
public final class Outcomes {
    private static final double DEAREST_SHARE = 0.05;

    private final Replay replay;
    private final ControllerRecord controllers;
    private final EnergySystem system;
    private final WindSamples samples;
    private final FeederSetting setting;
    private final List<Tail> tails;
    private final double[][] importMw;
    private final boolean[] anyBroken;

    private final double[] scratch;
    private final int[] passing;
    private final double[] losses;
    private double lossSum;
    private int unsolved;
    private int restless;
    private int unsolvedWithinLimits;
    private @Nullable JointTail joint;

    Outcomes(
            Replay replay,
            EnergySystem system,
            List<Tail> tails,
            int lanes,
            WindSamples samples,
            FeederSetting setting,
            ControlledSites controlled) {
        this.replay = replay;
        this.setting = setting;
        controllers = new ControllerRecord(controlled, samples.count());
        this.system = system;
        this.samples = samples;
        this.tails = tails;
        importMw = new double[system.electricity().grids().size()][samples.count()];
        anyBroken = new boolean[samples.count()];
        scratch = new double[lanes];
        passing = new int[lanes];
        losses = new double[lanes];
    }

    void record(FlowBatch batch, int first, int count) {
        for (int grid = 0; grid < importMw.length; grid++) {
            System.arraycopy(batch.active[grid], 0, importMw[grid], first, count);
        }
        for (var tail : tails) {
            if (tail.wants(batch)) {
                tail.add(tail.limit().gauge.measure(batch, scratch), batch, first, count, anyBroken, passing);
            }
        }
        controllers.add(batch, first, count);
        batch.losses(losses);
        for (int lane = 0; lane < count; lane++) {
            if (batch.converged(lane)) {
                lossSum += losses[lane];
                continue;
            }
            unsolvedWithinLimits += anyBroken[first + lane] ? 0 : 1;
            anyBroken[first + lane] = true;
            if (batch.restless(lane)) {
                restless++;
                lossSum += losses[lane];
            } else {
                unsolved++;
                importWithoutLosses(batch, lane, first + lane);
            }
        }
    }

    /** Sweeps that came to no rest leave figures that mean nothing, while the demand must still be paid for. */
    private void importWithoutLosses(FlowBatch batch, int lane, int outcome) {
        for (double[] grid : importMw) {
            grid[outcome] = 0;
        }
        for (int bus = 0; bus < batch.demand.length; bus++) {
            importMw[batch.feeder.firstGridOf(bus)][outcome] += batch.demand[bus][lane];
        }
    }

    /** Outcomes in which the power flow found no solution. Each counts as breaking some limit, and costs its net demand. */
    public int unsolvedCount() {
        return unsolved;
    }

    /** Outcomes in which the sites' controllers came to no rest. Each counts as breaking some limit, and costs what its last flow does. */
    public int restlessCount() {
        return restless;
    }

    /** For Leeway's own use: the replay that found them. */
    public Replay replay() {
        return replay;
    }

    /** For Leeway's own optimiser. */
    public FeederSetting setting() {
        return setting;
    }

    /** For Leeway's own optimiser. */
    public ControllerRecord controllers() {
        return controllers;
    }

    /** Outcomes in which some limit is broken. */
    public int anyBrokenCount() {
        int broken = 0;
        for (boolean each : anyBroken) {
            broken += each ? 1 : 0;
        }
        return broken;
    }

    public synchronized JointTail jointTail() {
        if (joint == null) {
            joint = new JointTail(tails, count(), unsolvedWithinLimits);
        }
        return joint;
    }

    public int count() {
        return samples.count();
    }

    public WindSamples samples() {
        return samples;
    }

    /** @deprecated They hold sun and demand too; use {@link #samples}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public WindSamples wind() {
        return samples;
    }

    public Delivery delivery(int site) {
        return new Delivery(samples.site(site), setting.capMw()[site], controllers.trimmedMw(site));
    }

    public List<Tail> tails() {
        return tails;
    }

    /** One connection's import in every outcome. The array is shared, for speed, and must not be changed. */
    public double[] importMw(int grid) {
        return importMw[grid];
    }

    /** Less the sites' premiums, with what it costs to follow the heat, and for each hour, whatever the length of the step. */
    public double expectedTradeCost() {
        var tariff = Tariff.of(system);
        double sum = 0;
        for (double[] grid : importMw) {
            for (double imported : grid) {
                sum += tariff.tradeCost(imported);
            }
        }
        if (system.sites().stream().anyMatch(site -> site.premiumPerMwh() > 0)) {
            sum += Arrays.stream(lessPremiums(new double[count()])).sum();
        }
        return sum / count() + setting.following().mean(move -> move.perMw().cost());
    }

    /** Takes what the sites earn in each outcome off its cost. */
    private double[] lessPremiums(double[] costs) {
        var sites = system.sites();
        for (int site = 0; site < sites.size(); site++) {
            double premium = sites.get(site).premiumPerMwh();
            var delivery = delivery(site);
            for (int outcome = 0; premium > 0 && outcome < costs.length; outcome++) {
                costs[outcome] -= premium * delivery.mw(outcome);
            }
        }
        return costs;
    }

    /** Of all connections together; export is negative. */
    public double meanImportMw() {
        return Arrays.stream(importMw)
                .mapToDouble(grid -> mean(grid, grid.length))
                .sum();
    }

    /** The setpoints must be those that were replayed. */
    public Assessment assess(Setpoints setpoints) {
        var limits = tails.stream()
                .filter(tail -> tail.brokenCount() > 0)
                .map(this::risk)
                .sorted(Comparator.comparingDouble(risk -> -risk.probability() / risk.allowed()))
                .toList();
        return new Assessment(expectations(setpoints), (double) anyBrokenCount() / count(), limits);
    }

    private LimitRisk risk(Tail tail) {
        var limit = tail.limit();
        return new LimitRisk(
                limit.kind(),
                limit.id(),
                (double) tail.brokenCount() / count(),
                limit.allowed(),
                tail.excessSum() / count() * limit.unitsPerExcess(),
                limit.unit());
    }

    private Expectations expectations(Setpoints setpoints) {
        var tariff = Tariff.of(system);
        double gas = GasFlow.purchasedMw(system, setpoints);
        var costs = new double[count()];
        var plant = new PlantBooks(system.hubs(), setpoints.hubs());
        Arrays.fill(costs, tariff.gasPrice() * gas + plant.costPerHour(system));
        var following = setting.following();
        following.addTo(lessPremiums(costs), move -> move.perMw().cost());
        gas += following.mean(move -> move.perMw().gasMw());
        double imported = 0;
        double exported = 0;
        for (double[] grid : importMw) {
            for (int outcome = 0; outcome < costs.length; outcome++) {
                costs[outcome] += tariff.tradeCost(grid[outcome]);
                imported += Math.max(grid[outcome], 0);
                exported += Math.max(-grid[outcome], 0);
            }
        }
        double hours = system.timeGrid().hours();

        var curtailed = IntStream.range(0, samples.sites())
                .mapToObj(site -> hours * delivery(site).meanCurtailedMw())
                .toList();
        return new Expectations(
                hours * mean(costs, costs.length),
                hours * meanOfDearest(costs),
                hours * imported / count(),
                hours * exported / count(),
                hours * gas,
                hours * lossSum / count(),
                hours
                        * (carbonKg(system, imported / count(), gas)
                                + plant.carbonKgPerHour(system)
                                + following.mean(move -> move.perMw().fuelKg())),
                curtailed,
                0,
                0,
                controllers.actions(system));
    }

    public static double carbonKg(EnergySystem system, double importMwh, double gasMwh) {
        return system.carbon().electricityKgPerMwh() * importMwh
                + system.carbon().gasKgPerMwh() * gasMwh;
    }

    /** The conditional value at risk of equally likely costs, which are rearranged. */
    public static double meanOfDearest(double[] costs) {
        int dearest = (int) Math.ceil(DEAREST_SHARE * costs.length);
        Selection.largestFirst(costs, new int[costs.length], 0, costs.length, dearest - 1);
        return mean(costs, dearest);
    }

    private static double mean(double[] values, int count) {
        double sum = 0;
        for (int index = 0; index < count; index++) {
            sum += values[index];
        }
        return sum / count;
    }
}
