package io.leeway.operation.internal.supervision;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.physics.Setpoints;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What the units, sites and taps did in each part of one step that has ended: by their meters, and without one as they were told. */
record MeteredPlant(Evidence evidence, HourSchedule step, List<Stretch> parts) {
    /** The meter of a unit that is off reads up to this share of its rating. */
    private static final double METER_NOISE = 0.01;

    private static final int HALVINGS = 40;

    MeteredPlant(Evidence evidence, HourSchedule step) {
        this(evidence, step, StandingSetpoints.during(List.of(step), step.start(), step.end()));
    }

    double shareOf(Stretch part) {
        return StandingSetpoints.hours(part.from(), part.until()) / StandingSetpoints.hours(step.start(), step.end());
    }

    Setpoints told(Stretch part) {
        var last = step.plan().setpoints();
        var others = part.others();
        boolean fits = others != null && ids(others.sites()).equals(ids(last.sites()));
        var hubs = last.withHubs(part.hubs());
        return (others != null && fits ? others : last)
                .withHubs(last.hubs().stream()
                        .map(hub -> Continuity.hubIn(hubs, hub.id()).orElse(hub))
                        .toList());
    }

    static List<String> ids(List<Setpoints.WindCap> sites) {
        return sites.stream().map(Setpoints.WindCap::id).toList();
    }

    /** With no caps, since {@link #powerMw} gives what the sites delivered. */
    Setpoints real(Stretch part) {
        var told = told(part);
        var hubs = new ArrayList<>(told.hubs());
        for (int index = 0; index < hubs.size(); index++) {
            var hub = evidence.system().hubs().get(index);
            for (var unit : hub.units()) {
                var read = inputMw(hub, unit, step.start());
                if (read.isPresent() && !toldSaysItBetter(unit.id().at(hub.id()), unit, read.getAsDouble())) {
                    hubs.set(
                            index,
                            hubs.get(index).with(hubs.get(index).of(unit.id()).withInputMw(read.getAsDouble())));
                }
            }
        }
        return told.withHubs(hubs)
                .withSites(told.sites().stream()
                        .map(site -> site.withLimitMw(Double.POSITIVE_INFINITY))
                        .toList())
                .withGrids(told.grids().stream().map(this::real).toList())
                .withTransformers(told.transformers().stream()
                        .map(taps -> taps.targetPu() != null
                                ? taps
                                : new Setpoints.TapSetting(
                                        taps.id(), position(taps.id()).orElse(taps.steps()), null))
                        .toList());
    }

    /** Of the step from this start; empty unless a meter covers at least half of it. */
    OptionalDouble inputMw(Hub hub, Unit unit, Instant start) {
        var read = readings(unit.id().at(hub.id())).mean(start, evidence.grid().after(start, 1));
        if (read == null || read.covered() < 0.5) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(unit.kind().stores() || read.value() > METER_NOISE * unit.mostMw() ? read.value() : 0);
    }

    private ValueSeries readings(HubUnit name) {
        return evidence.inputs().believed(FedQuantity.UNIT_OBSERVED.of(name));
    }

    /** A mean over several setpoints cannot say what ran when. If it bears them out, they do. */
    private boolean toldSaysItBetter(HubUnit name, Unit unit, double readMw) {
        var hour = Hours.startOf(step.start());
        var around = readings(name).readings(hour, Hours.after(hour, 1)).stream()
                .filter(read ->
                        !read.start().isAfter(step.start()) && !read.end().isBefore(step.end()))
                .findFirst();
        var from = around.map(ValueSeries.Stretch::start).orElse(step.start());
        var until = around.map(ValueSeries.Stretch::end).orElse(step.end());
        return StandingSetpoints.toldThroughout(evidence.standing(), from, until).stream()
                                .map(stretch -> Continuity.toldTo(name, stretch.hubs()))
                                .distinct()
                                .count()
                        > 1
                && evidence.told(name, unit, from, until)
                        .filter(told -> told.excess(readMw, evidence.rules().toleranceShare() * unit.mostMw()) == 0)
                        .isPresent();
    }

    private Setpoints.GridVoltage real(Setpoints.GridVoltage told) {
        return evidence.system().electricity().grids().stream()
                .filter(grid -> grid.bus().equals(told.bus()) && grid.tapChanger() != null)
                .flatMap(grid -> position(grid.bus()).stream()
                        .map(Double::intValue)
                        .map(position -> new Setpoints.GridVoltage(grid.bus(), position, grid.voltagePuAt(position))))
                .findFirst()
                .orElse(told);
    }

    /** Where a tap was read at the step's start, at its end and whenever between, if that is one position. */
    private Optional<Double> position(String id) {
        var read = evidence.inputs()
                .of(FedQuantity.TAP_POSITION.at(id))
                .between(step.start(), step.end().plus(ValueSeries.SLOT));
        boolean steady = read.size() > 1
                && read.stream().map(ValueSeries.Stretch::value).distinct().count() == 1;
        return steady ? Optional.of(read.get(0).value()) : Optional.empty();
    }

    /** Whether the site has a reading of power, or one of speed that gives it. */
    boolean metered(Site site) {
        var known = known(site);
        return !Double.isNaN(known.observedMw()) || (site instanceof WindSite && !Double.isNaN(known.observedMs()));
    }

    private KnownStep known(Site site) {
        return evidence.inputs().believed(site.id(), step.start());
    }

    /** What each site delivered. Under caps that changed, the weather is taken to have been the same throughout the step. */
    double[] powerMw(Stretch part) {
        var sites = evidence.system().sites();
        var caps = parts.stream().map(each -> told(each).sites()).toList();
        var own = told(part).sites();
        return IntStream.range(0, sites.size())
                .mapToDouble(index -> {
                    var site = sites.get(index);
                    var known = known(site);
                    double capMw = step.advisory()
                            ? Double.POSITIVE_INFINITY
                            : own.get(index).limitMw();
                    if (Double.isNaN(known.observedMw())) {
                        return Math.min(capMw, known.available() * ((WindSite) site).powerMw(known.observedMs()));
                    }
                    double readMw = Math.max(0, Objects.requireNonNull(KnownStep.widen(known.observedMw())));
                    DoubleUnaryOperator meanMw = availableMw -> IntStream.range(0, parts.size())
                            .mapToDouble(at -> shareOf(parts.get(at))
                                    * Math.min(
                                            availableMw, caps.get(at).get(index).limitMw()))
                            .sum();
                    boolean oneCap = caps.stream()
                                    .map(each -> each.get(index).limitMw())
                                    .distinct()
                                    .count()
                            == 1;
                    boolean ignored = readMw
                            > meanMw.applyAsDouble(site.ratedMw())
                                    + evidence.rules().capToleranceShare() * site.ratedMw();
                    return step.advisory() || oneCap || ignored
                            ? readMw
                            : Math.min(capMw, solved(meanMw, readMw, site.ratedMw()));
                })
                .toArray();
    }

    /** Where a rising function from zero reaches a value, or {@code most} if it does not by then. */
    private static double solved(DoubleUnaryOperator rising, double value, double most) {
        double low = 0;
        double high = most;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            low = rising.applyAsDouble(middle) < value ? middle : low;
            high = low == middle ? high : middle;
        }
        return high;
    }
}
