package io.leeway.format.input.internal.heading;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chooses among a provider's columns of one quantity: prices come in several currencies and areas, and wind at several heights. */
final class RivalColumns {
    private static final int OPTIONS_LISTED = 4;

    private RivalColumns() {}

    /** Empty where only the user can say. */
    static Optional<Column> choose(List<Column> rivals, SystemNames names) {
        var own = rivals.stream()
                .filter(column ->
                        Money.foreign(column.heading(), names.currency()).isEmpty())
                .toList();
        if (own.size() == 1 || rivals.size() == 1) {
            return Optional.of(own.size() == 1 ? own.get(0) : rivals.get(0));
        }
        return rivals.stream()
                .filter(column -> column.heightM() != null)
                .min(Comparator.comparingDouble(
                        column -> Math.abs(Objects.requireNonNullElse(column.heightM(), 0.0) - names.hubHeightM())));
    }

    static String advice(List<Column> rivals, FileOptions options) {
        var quantity = rivals.get(0).measure().usual();
        return rivals.size() + " columns could hold " + quantity + "; choose one, as with "
                + rivals.stream()
                        .limit(OPTIONS_LISTED)
                        .map(column -> options.advice("--column", quantity + "=" + column.heading()))
                        .collect(Collectors.joining(" or "));
    }
}
