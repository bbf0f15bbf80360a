package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The currencies that headings and cells of prices name. */
public final class Money {
    static final List<String> CODES = List.of(
            "eur", "gbp", "usd", "chf", "sek", "dkk", "nok", "pln", "czk", "huf", "ron", "bgn", "cad", "aud", "nzd",
            "inr");

    /** A regular expression for a currency's code in lower case, or its sign. */
    public static final String CURRENCY = String.join("|", CODES) + "|\\p{Sc}";

    private static final Pattern NAMED = Pattern.compile(
            "(?:(?<![a-z])|(?<=price))(" + CURRENCY + ")(?=$|[^a-z]|per|[mk]wh)", Pattern.CASE_INSENSITIVE);
    private static final Map<String, String> SIGNS =
            Map.of("EUR", "\u20AC", "GBP", "\u00A3", "USD", "$", "CAD", "$", "AUD", "$");

    private Money() {}

    /** The number alone, of a cell such as "92,40 EUR". */
    public static String amount(String cell) {
        return Words.trim(NAMED.matcher(cell).replaceFirst(""));
    }

    /** The currency that the text names, if that is not the system's. */
    public static Optional<String> foreign(String text, String own) {
        var named = NAMED.matcher(text);
        if (!named.find()) {
            return Optional.empty();
        }
        var written = named.group(1).toUpperCase(Locale.ROOT);
        return sign(written).equals(own) || sign(own).equals(written) || written.equalsIgnoreCase(own)
                ? Optional.empty()
                : Optional.of(written);
    }

    private static String sign(String code) {
        return SIGNS.getOrDefault(code.toUpperCase(Locale.ROOT), code);
    }
}
