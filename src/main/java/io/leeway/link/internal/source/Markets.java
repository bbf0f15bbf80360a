package io.leeway.link.internal.source;

import io.leeway.format.input.ReadOptions;
import io.leeway.link.internal.base.Secret;
import java.net.URI;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The requests for day-ahead prices, each from the start of yesterday until after tomorrow. */
public final class Markets {
    public static final URI ENTSO_E = URI.create("https://web-api.tp.entsoe.eu");
    public static final URI ENERGY_CHARTS = URI.create("https://api.energy-charts.info");
    public static final URI ENERGINET = URI.create("https://api.energidataservice.dk");
    public static final URI OCTOPUS = URI.create("https://api.octopus.energy");

    /** Such as E-1R-AGILE-24-10-01-C: the product lies between the kind of meter and the region. */
    public static final Pattern OCTOPUS_TARIFF = Pattern.compile("E-1R-([A-Z0-9-]{1,60})-[A-P]");

    public static final Pattern EIC = Pattern.compile("\\d{2}Y[A-Z0-9-]{13}");

    /** The codes of the bidding zones that may be given by name. */
    public static final Map<String, String> ZONES = Stream.of("""
            AT=10YAT-APG------L BE=10YBE----------2 BG=10YCA-BULGARIA-R CH=10YCH-SWISSGRIDZ CZ=10YCZ-CEPS-----N DE-LU=10Y1001A1001A82H
            DK1=10YDK-1--------W DK2=10YDK-2--------M EE=10Y1001A1001A39I ES=10YES-REE------0 FI=10YFI-1--------U FR=10YFR-RTE------C
            GR=10YGR-HTSO-----Y HR=10YHR-HEP------M HU=10YHU-MAVIR----U IT-North=10Y1001A1001A73I LT=10YLT-1001A0008Q LV=10YLV-1001A00074
            NL=10YNL----------L NO1=10YNO-1--------2 NO2=10YNO-2--------T NO3=10YNO-3--------J NO4=10YNO-4--------9 NO5=10Y1001A1001A48H
            PL=10YPL-AREA-----S PT=10YPT-REN------W RO=10YRO-TEL------P SE1=10Y1001A1001A44P SE2=10Y1001A1001A45N SE3=10Y1001A1001A46L
            SE4=10Y1001A1001A47J SI=10YSI-ELES-----O SK=10YSK-SEPS-----K""".split("\\s+"))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

    private static final String MINUTES = "uuuu-MM-dd'T'HH:mm";
    private static final int PAGE = 1500;

    private Markets() {}

    public static Origin entsoE(URI host, String eic, Secret key) {
        return prices(
                List.of("Area=" + eic),
                "uuuuMMddHHmm",
                (from, until) -> Urls.of(
                        host,
                        "/api",
                        "documentType",
                        "A44",
                        "in_Domain",
                        eic,
                        "out_Domain",
                        eic,
                        "contract_MarketAgreement.type",
                        "A01",
                        "periodStart",
                        from,
                        "periodEnd",
                        until,
                        "securityToken",
                        key.value()));
    }

    public static Origin energyCharts(URI host, String area) {
        return prices(
                List.of(),
                MINUTES + "'Z'",
                (from, until) -> Urls.of(host, "/price", "bzn", area, "start", from, "end", until));
    }

    public static Origin energinet(URI host, String area) {
        return prices(
                List.of("PriceArea=" + area),
                MINUTES,
                (from, until) -> Urls.of(
                        host,
                        "/dataset/DayAheadPrices",
                        "start",
                        from,
                        "end",
                        until,
                        "timezone",
                        "UTC",
                        "filter",
                        "{\"PriceArea\":[\"" + area + "\"]}",
                        "sort",
                        "TimeUTC",
                        "limit",
                        PAGE,
                        "offset",
                        0));
    }

    public static Origin octopus(URI host, String tariff) {
        var path = "/v1/products/" + OCTOPUS_TARIFF.matcher(tariff).replaceFirst("$1") + "/electricity-tariffs/"
                + tariff + "/standard-unit-rates/";
        return prices(
                List.of(),
                MINUTES + "'Z'",
                (from, until) -> Urls.of(host, path, "period_from", from, "period_to", until, "page_size", PAGE));
    }

    private static Origin prices(List<String> only, String timeForm, BiFunction<String, String, URI> address) {
        var times = DateTimeFormatter.ofPattern(timeForm, Locale.ROOT).withZone(ZoneOffset.UTC);
        var options = new ReadOptions(List.of(), only, List.of(), List.of(), List.of());
        return now -> {
            var today = now.truncatedTo(ChronoUnit.DAYS);
            return List.of(new Piece(
                    "prices",
                    address.apply(
                            times.format(today.minus(Duration.ofDays(1))),
                            times.format(today.plus(Duration.ofDays(3)))),
                    options,
                    Piece.Content.PRICES,
                    ""));
        };
    }
}
