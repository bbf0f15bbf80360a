package io.leeway.operation.internal.supervision;

import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.SetAside;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which a unit may fail: by falling short of what it is told, and by going beyond it. */
abstract sealed class UnitWatch implements Watch {
    final UnitSamples of;

    private final FedQuantity notes;

    private UnitWatch(UnitSamples of, FedQuantity notes) {
        this.of = of;
        this.notes = notes;
    }

    @Override
    public Series notes() {
        return of.series(notes);
    }

    @Override
    public Stream<Sample> samples(Instant from, Instant until) {
        return of.ofPowers(from, until);
    }

    @Override
    public List<Series> relatedNotes() {
        return List.of(of.series(FedQuantity.UNIT_CEILING), of.series(FedQuantity.UNIT_FLOOR));
    }

    @Override
    public Series availability() {
        return of.series(FedQuantity.UNIT_AVAILABLE);
    }

    @Override
    public String subject() {
        return of.name().label();
    }

    String the() {
        return of.hub().id() + ": the " + of.unit().id().words();
    }

    /** It is planned for no more than it has given. */
    static final class FallsShort extends UnitWatch {
        /** A unit that gives less than this share even of its lowered rating cannot be planned on. */
        private static final double STILL_OF_USE = 0.85;

        FallsShort(UnitSamples of) {
            super(of, FedQuantity.UNIT_CEILING);
        }

        @Override
        public Stream<Sample> samples(Instant from, Instant until) {
            return of.ofPowersOrLevels(from, until);
        }

        @Override
        public boolean fails(Sample sample) {
            return sample.excess() < 0 && sample.measured() >= -sample.tolerance();
        }

        @Override
        public double behaviour(List<Sample> failing, @Nullable Double unmet) {
            double givenMw = failing.get(0).measured();
            boolean useless = givenMw <= of.toleranceMw()
                    || givenMw < of.unit().leastMw()
                    || (unmet != null && givenMw < STILL_OF_USE * unmet);
            return useless ? 0 : Rounding.toWatt(givenMw);
        }

        /** What is left of a run as it winds down shows nothing. */
        @Override
        public boolean disproves(Sample sample, double ceilingMw) {
            double above = ceilingMw + sample.tolerance();
            return !fails(sample)
                    && Math.abs(sample.measured()) > above
                    && (sample.excess() != 0 || sample.told().low() > above);
        }

        @Override
        public String words(double ceilingMw) {
            return the()
                    + (ceilingMw == 0
                            ? " does not run as it is told, so it is planned as out of service"
                            : " falls short of its setpoints, so it is planned for at most "
                                    + SetAside.figure(ceilingMw) + " MW");
        }
    }

    /** A unit whose own thermostat covers for another is not at fault. */
    boolean goesBeyond(Sample sample) {
        if (sample.excess() == 0 || (sample.excess() < 0 && sample.measured() >= -sample.tolerance())) {
            return false;
        }
        double heatPerMw = Math.abs(of.heatMw(of.unit().mostMw())) / of.unit().mostMw();
        return heatPerMw == 0 || heatPerMw * Math.abs(sample.excess()) > of.heatLackingElsewhereMw(sample);
    }

    /** A converter that is planned for no less than it takes. A note of zero only reports it. */
    static final class RunsAbove extends UnitWatch {
        RunsAbove(UnitSamples of) {
            super(of, FedQuantity.UNIT_FLOOR);
        }

        @Override
        public boolean fails(Sample sample) {
            return goesBeyond(sample);
        }

        /** A meter that reads high must neither start the unit nor drive it up step by step. */
        @Override
        public double behaviour(List<Sample> failing, @Nullable Double unmet) {
            var latest = failing.get(0);
            boolean meterMayErr = latest.measured() < of.unit().leastMw() - latest.tolerance()
                    || (unmet != null && latest.measured() > unmet);
            return meterMayErr ? 0 : Rounding.toWatt(of.unit().nearestMw(latest.measured()));
        }

        @Override
        public boolean disproves(Sample sample, double floorMw) {
            boolean followedAnother = sample.excess() == 0 && sample.told().low() > floorMw + sample.tolerance();
            return followedAnother
                    || (!fails(sample) && (floorMw == 0 || sample.measured() < floorMw - sample.tolerance()));
        }

        @Override
        public String words(double floorMw) {
            return the()
                    + (floorMw == 0
                            ? " reads above whatever it is told, so it is planned as if it followed"
                            : " runs above its setpoints, so it is planned for at least " + SetAside.figure(floorMw)
                                    + " MW");
        }
    }

    /** A store cannot be held at a power for long. So it is told nothing, and its latest power counts as a part of the hub's load. */
    static final class GoesItsOwnWay extends UnitWatch {
        GoesItsOwnWay(UnitSamples of) {
            super(of, FedQuantity.UNIT_FLOOR);
        }

        @Override
        public boolean fails(Sample sample) {
            return goesBeyond(sample);
        }

        @Override
        public double behaviour(List<Sample> failing, @Nullable Double unmet) {
            return Rounding.toWatt(of.powerMw(failing.get(0)));
        }

        @Override
        public boolean disproves(Sample sample, double powerMw) {
            return sample.excess() == 0 && sample.told().low() > sample.tolerance();
        }

        @Override
        public boolean hasStopped(Sample latest) {
            return Math.abs(latest.measured()) <= latest.tolerance();
        }

        @Override
        public String words(double powerMw) {
            return the() + " does not charge and discharge as it is told, so it is planned as "
                    + (powerMw == 0 ? "idle" : "a load of " + SetAside.figure(powerMw) + " MW");
        }
    }
}
