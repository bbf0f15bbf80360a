package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import io.leeway.system.SolarSite;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a heading says of the irradiance under it. */
public final class Sunlight {
    private static final Pattern PART = Pattern.compile(
            "(?i)direct|direkt|diffus|beam|terrestrial|clear.?sky|thermal|longwave|(?<![a-z])d[nh]i(?![a-z])");
    private static final Pattern ON_PANELS = Pattern.compile("(?i)tilted|plane|(?<![a-z])(gti|poa)(?![a-z])");
    private static final Pattern GLOBAL =
            Pattern.compile("(?i)irradia|radiation|strahlung|(?<![a-z])(ghi|gti|poa)(?![a-z])");
    private static final Pattern OPEN_METEO =
            Pattern.compile("(shortwaveradiation|globaltiltedirradiance)(instant)?.*");

    private Sunlight() {}

    /** Whether it is only a part of the light, or light that does not reach the ground. */
    public static boolean isPartial(String heading) {
        return PART.matcher(heading).find();
    }

    public static boolean isOnPanels(String heading) {
        return ON_PANELS.matcher(heading).find();
    }

    public static boolean isInstant(String heading) {
        return Words.fold(heading).contains("instant");
    }

    /** Open-Meteo stamps a mean with the end of its interval, unlike the wind beside it. */
    public static boolean endsItsInterval(String heading) {
        return OPEN_METEO.matcher(Words.fold(heading)).matches() && !isInstant(heading);
    }

    /** For each solar site that the headings name, or else for none, the column that tells most about its power. */
    static List<Column> forecasts(List<Integer> indices, List<String> headings, SystemNames names) {
        var best = new LinkedHashMap<Optional<String>, Column>();
        indices.stream()
                .filter(index -> isGlobal(headings.get(index)))
                .sorted(Comparator.comparing((Integer index) -> !isOnPanels(headings.get(index)))
                        .thenComparing(index -> isInstant(headings.get(index))))
                .forEach(index -> {
                    var heading = headings.get(index);
                    var site = names.solarSites().stream()
                            .map(SolarSite::id)
                            .filter(id -> Words.fold(heading).startsWith(Words.fold(id)))
                            .max(Comparator.comparingInt(String::length));
                    boolean measured = Words.fold(heading).matches(".*(observed|measured|actual).*");
                    var quantity = site.orElse("") + (measured ? " observedMw" : " forecastMw");
                    best.putIfAbsent(site, ValueHeading.as(quantity, index, heading, names));
                });
        return List.copyOf(best.values());
    }

    private static boolean isGlobal(String heading) {
        return GLOBAL.matcher(heading).find()
                && !isPartial(heading)
                && UnitOfMeasure.inHeading(heading)
                        .filter(unit -> unit.basis() == UnitOfMeasure.Basis.IRRADIANCE)
                        .isPresent();
    }
}
