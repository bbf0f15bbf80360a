package io.leeway.format.input.internal.time;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Weekdays;
import io.leeway.system.BadInputException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges from all the dates of a file, such as 05/01/2026, whether the day or the month comes first. */
final class DateOrder {

    private final FileOptions options;
    private final Set<Boolean> shown = new HashSet<>();
    private final Set<Boolean> hinted = new HashSet<>();
    private final boolean usuallyDayFirst;
    private int[] before = {0, 0, 0};

    DateOrder(FileOptions options, List<String> headings, boolean usuallyDayFirst) {
        this.options = options;
        this.usuallyDayFirst = usuallyDayFirst;
        for (var heading : headings) {
            if (Words.fold(heading).matches(".*(ddmmyy|mmddyy).*")) {
                shown.add(Words.fold(heading).contains("ddmmyy"));
            }
        }
    }

    /** Shows it one date. They come in the order of the file, so that a run past midnight is seen. */
    void see(int first, int second, int year, int hour, @Nullable String weekday) {
        if ((first > 12) != (second > 12)) {
            shown.add(first > 12);
        } else if (first <= 12 && first > 0 && second > 0 && weekday != null) {
            boolean dayFirst = Weekdays.fallsOn(LocalDate.of(year, second, first), weekday);
            if (dayFirst != Weekdays.fallsOn(LocalDate.of(year, first, second), weekday)) {
                shown.add(dayFirst);
            }
        }
        boolean overnight = Math.abs(hour - before[2]) >= 21;
        int days = hour < before[2] ? 1 : -1;
        if (overnight
                && ((first == before[0] + days && second == before[1])
                        || (second == before[1] + days && first == before[0]))) {
            hinted.add(second == before[1]);
        }
        before = new int[] {first, second, hour};
    }

    /** {@code evident} is for a date that reads the same either way, or has the points that go with the day first. */
    boolean dayFirst(boolean evident, String what) {
        var told = options.dayFirst();
        if (told != null) {
            return told;
        } else if (shown.size() == 1) {
            return shown.contains(true);
        } else if (shown.isEmpty() && hinted.size() == 1) {
            return hinted.contains(true);
        } else if (shown.isEmpty() && (evident || usuallyDayFirst)) {
            return true;
        }
        throw new BadInputException(what + " could have the day or the month first, and "
                + (shown.isEmpty()
                        ? "no date in the file shows which; give " + options.advice("--dates", "day-first") + " or "
                                + options.advice("--dates", "month-first")
                        : "the file has dates in both orders; write dates as 2026-01-05"));
    }
}
