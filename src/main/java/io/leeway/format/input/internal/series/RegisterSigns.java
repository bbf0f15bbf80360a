package io.leeway.format.input.internal.series;

import io.leeway.format.input.internal.message.ValueField;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a meter's running total from the energy of each interval. */
final class RegisterSigns {
    /** As a power, a register is soon many times all that the system has of its kind. */
    static final double TIMES_THE_SYSTEM = 5;
    /** A register stands far above its rise in one row, while a load that merely grows does not. */
    private static final double TIMES_THE_RISE = 10;
    /** No load grows for this many rows on end, or so smoothly that it stands this many times above its rise. */
    private static final int SURELY = 100;
    /** Few loads rise this often, over most of a day, and never ease. */
    private static final int RISES_IN_A_DAY = 8;

    private static final Pattern RESTARTING = Pattern.compile(
            "(?iu)today|daily|monthly|heute|tages(z|ertrag|verbrauch)|this.?(week|month|year)|(day|month|year).?to.?date|(?<![a-z])[my]td(?![a-z])");

    /** Such a word may as well mean a sum over several meters. */
    private static final Pattern TOTAL = Pattern.compile("(?i)total|gesamt|reading|lifetime");

    private RegisterSigns() {}

    enum Likeness {
        NONE,
        POSSIBLE,
        SURE
    }

    /** Whether the heading is that of a counter which starts again each day, month or year. */
    static boolean restarts(String heading) {
        return RESTARTING.matcher(heading).find();
    }

    /** @param systemMw the most that the system has of this quantity; 0 if that is not known */
    static Likeness likeness(String heading, List<Span> energies, double systemMw) {
        // A meter that cannot be reached is often logged as zero.
        double[] values = energies.stream()
                .mapToDouble(Span::value)
                .filter(value -> value != 0)
                .toArray();
        int rows = values.length;
        double[] rises = IntStream.range(1, rows)
                .mapToDouble(at -> values[at] - values[at - 1])
                .filter(rise -> rise > 0)
                .sorted()
                .toArray();
        long falls = IntStream.range(1, rows)
                .filter(at -> values[at] < values[at - 1])
                .count();
        if (restarts(heading) && falls <= 1 + rows / 10) {
            return Likeness.SURE;
        } else if (rises.length == 0) {
            return Likeness.NONE;
        }
        var first = energies.get(0);
        var span = Duration.between(
                first.start(), energies.get(energies.size() - 1).end());
        double rowSeconds = first.seconds() > 1 ? first.seconds() : span.toSeconds() / (double) energies.size();
        double timesTheRise = values[0] / rises[rises.length / 2];
        boolean standsHigh = timesTheRise > TIMES_THE_RISE;
        boolean tooLarge = systemMw > 0
                && energies.stream()
                        .anyMatch(row -> row.value() * 3600 / (row.seconds() > 1 ? row.seconds() : rowSeconds)
                                > TIMES_THE_SYSTEM * systemMw);
        long restarts = IntStream.range(1, rows)
                .filter(at -> values[at] < values[at - 1] / 2)
                .count();
        // A meter is changed or rolls over now and then.
        boolean onlyRises = falls <= rows / (2 * SURELY) && rises.length >= rows / 4;
        boolean seldomFalls = falls <= 1 + rows / 20 && rises.length >= Math.max(3 * falls, rows / 4);
        boolean risesAllDay = falls - restarts <= rows / (2 * SURELY)
                && restarts <= 1 + span.toDays()
                && rises.length >= RISES_IN_A_DAY * Math.max(1, restarts - 1)
                && span.toHours() >= 10;
        if (tooLarge && ((standsHigh && seldomFalls) || (onlyRises && rows > SURELY) || risesAllDay)) {
            return Likeness.SURE;
        }
        boolean tooSmooth = (rows > 2 && timesTheRise > SURELY)
                || (rows > TIMES_THE_RISE && standsHigh)
                || rows > SURELY
                || (rows > 3 && (tooLarge || TOTAL.matcher(heading).find()));
        return risesAllDay
                        || (onlyRises && tooSmooth)
                        || (seldomFalls && timesTheRise > SURELY && falls == restarts && falls > 0)
                ? Likeness.POSSIBLE
                : Likeness.NONE;
    }

    static double systemMw(EnergySystem system, ValueField quantity) {
        return switch (quantity) {
            case HEAT, OBSERVED_HEAT ->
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
