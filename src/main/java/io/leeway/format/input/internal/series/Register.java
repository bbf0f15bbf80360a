package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells a meter's rising register from the energy of each interval, and reads it as its differences. */
final class Register {
    /** As a power, a register is soon many times all that the system has of its kind. */
    private static final double TIMES_THE_SYSTEM = 5;

    /** A register stands far above its rise in one row, while a load that merely grows does not. */
    private static final double TIMES_THE_RISE = 10;

    /** No load grows for this many rows on end, or so smoothly that it stands this many times above its rise. */
    private static final int SURELY = 100;

    private Register() {}

    enum Likeness {
        NONE,
        POSSIBLE,
        SURE
    }

    /** @param systemMw the most that the system has of this quantity; 0 if that is not known */
    static Likeness likeness(List<Span> energies, double systemMw) {
        int rows = energies.size();
        double[] rises = IntStream.range(1, rows)
                .mapToDouble(
                        at -> energies.get(at).value() - energies.get(at - 1).value())
                .toArray();
        // A meter is changed or rolls over now and then.
        if (DoubleStream.of(rises).filter(rise -> rise < 0).count() > rows / (2 * SURELY)
                || DoubleStream.of(rises).filter(rise -> rise > 0).count() < Math.max(1, rows / 4)) {
            return Likeness.NONE;
        }
        var first = energies.get(0);
        double usualRise =
                DoubleStream.of(rises).filter(rise -> rise > 0).average().orElseThrow();
        boolean standsHigh = first.value() > TIMES_THE_RISE * usualRise;
        double highestMw = energies.stream()
                .mapToDouble(span -> span.value() * 3600 / span.seconds())
                .max()
                .orElseThrow();
        if (systemMw > 0 && highestMw > TIMES_THE_SYSTEM * systemMw && (standsHigh || rows > SURELY)) {
            return Likeness.SURE;
        }
        return (rows > 2 && first.value() > SURELY * usualRise)
                        || (rows > TIMES_THE_RISE && standsHigh)
                        || rows > SURELY
                ? Likeness.POSSIBLE
                : Likeness.NONE;
    }

    /**
     * The energy between each reading and the next. A fall, or a reading that is missing, leaves a gap.
     *
     * @param readAtEnd whether each was read at the end of its span, and not at its start
     */
    static List<Span> differences(List<Span> readings, boolean readAtEnd) {
        var energies = new ArrayList<Span>();
        for (int at = 1; at < readings.size(); at++) {
            var before = readings.get(at - 1);
            var after = readings.get(at);
            var span = readAtEnd ? after : before;
            if (before.end().equals(after.start()) && after.value() >= before.value()) {
                // The difference of two long numbers has fewer true digits than either.
                energies.add(span.withValue(Decimals.significant(after.value() - before.value(), 8)));
            }
        }
        return energies;
    }

    static double systemMw(EnergySystem system, ValueField quantity) {
        return switch (quantity) {
            case HEAT ->
                system.hubs().stream().mapToDouble(hub -> hub.load().heatMw()).sum();
            case POWER -> system.sites().stream().mapToDouble(Site::ratedMw).sum();
            case ELECTRICITY, OBSERVED_ELECTRICITY ->
                system.hubs().stream()
                                .mapToDouble(hub -> Math.abs(hub.load().electricityMw()))
                                .sum()
                        + system.electricity().loads().stream()
                                .mapToDouble(load -> Math.abs(load.activeMw()))
                                .sum();
            default -> 0;
        };
    }
}
