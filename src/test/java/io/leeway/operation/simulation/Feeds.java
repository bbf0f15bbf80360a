package io.leeway.operation.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forecasts, readings, orders and outages of a made-up day, as the JSON that their producers would send. */
final class Feeds {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int HOURS_AHEAD = 13;

    private final RandomGenerator random;
    private final Instant first;
    private final double[] prices;
    private final double[] speedsMs;
    private final double[] heatMw;

    private final boolean centre;
    private final Map<String, Map.Entry<Instant, Double>> levelsRead = new HashMap<>();

    Feeds(RandomGenerator random, Instant start, int hours, boolean centre) {
        this.centre = centre;
        this.random = random;
        first = start.truncatedTo(ChronoUnit.HOURS);
        int count = hours + HOURS_AHEAD + 1;
        // The CHP pays where electricity costs more than about 45.
        prices = random.doubles(count, -5, 120).toArray();
        speedsMs = random.doubles(count, 3, 11).toArray();
        heatMw = random.doubles(count, 1.2, 3).toArray();
    }

    List<String> all(Instant now) {
        return List.of(prices(now), wind(now), heat(now));
    }

    String anyForecast(Instant now) {
        return all(now).get(random.nextInt(3));
    }

    /** Any one thing that may come at any time. */
    String something(Plant plant, Instant now) {
        if (centre && random.nextInt(3) == 0) {
            return gridOrder(now);
        }
        var units = List.copyOf(plant.ratingsMw().keySet());
        var unit = !centre && random.nextBoolean() ? "chp" : units.get(random.nextInt(units.size()));
        return switch (random.nextInt(8)) {
            case 0 -> prices(now);
            case 1 -> heat(now);
            case 2, 3 -> wind(now);
            case 4 -> exception(unit, now, "'available':" + Plant.oneOf(random, 0, 0, 0.75, 1));
            case 5 -> exception(unit, now, "'mode':'auto'");
            default -> exception(unit, now, order(plant, unit));
        };
    }

    private String gridOrder(Instant now) {
        return switch (random.nextInt(6)) {
            case 0, 1 -> forAWhile("'line':'L',", now, "'available':" + Plant.oneOf(random, 0, 0.5, 1));
            case 2 -> forAWhile("'grid':'station',", now, "'exportMaxMw':" + Plant.oneOf(random, 0, 0.5, 3));
            case 3 -> forAWhile("'site':'farm',", now, "'mode':'auto'");
            default -> forAWhile("'site':'farm',", now, "'fixedMw':" + Plant.oneOf(random, 0, 1, 3));
        };
    }

    private String order(Plant plant, String unit) {
        int kind = random.nextInt(4);
        if (plant.stores().contains(unit) && kind >= 2) {
            return "'fixedMw':" + Plant.oneOf(random, -0.5, 0.5);
        }
        return kind < 2
                ? "'mode':'off'"
                : kind == 2
                        ? "'mode':'on'"
                        : "'fixedMw':" + 0.75 * plant.ratingsMw().get(unit);
    }

    private String exception(String unit, Instant now, String field) {
        return forAWhile("'hub':'hub','unit':'" + unit + "',", now, field);
    }

    private String forAWhile(String subject, Instant now, String field) {
        var start = Instant.ofEpochSecond(now.getEpochSecond() / 300 * 300)
                .plusSeconds(300L * (random.nextBoolean() ? 0 : random.nextInt(30)));
        return message("asset", subject, now, value(start, start.plusSeconds(300L * (1 + random.nextInt(30))), field));
    }

    /** What the farm could give in the step from this start. */
    double drawWindMw(Instant start) {
        double speedMs = speedsMs[hourOf(start)] + Plant.WIND_ERROR_MS * random.nextGaussian();
        return Plant.WIND_MW
                * Math.max(0, Math.min(1, (speedMs - Plant.CUT_IN_MS) / (Plant.RATED_MS - Plant.CUT_IN_MS)));
    }

    static String windReading(double mw, Instant start, Instant end, Instant now) {
        return message("wind-observation", "'site':'farm',", now, value(start, end, "'powerMw':" + mw));
    }

    /** Now and then a store is not where its setpoints should have left it, but only where it could have got to. */
    double drawLevelMwh(String store, double levelMwh, Instant time) {
        double readMwh = Math.max(
                0, Math.min(Plant.STORE_MWH, levelMwh + (random.nextInt(12) == 0 ? 0.4 * random.nextGaussian() : 0)));
        var before = levelsRead.get(store);
        if (before != null) {
            double reachMwh = Plant.STORE_MW * Told.hours(before.getKey(), time) + 0.08 * Plant.STORE_MWH;
            readMwh = Math.max(
                    before.getValue() - reachMwh,
                    Math.min(before.getValue() + Plant.BATTERY_EFFICIENCY * reachMwh, readMwh));
        }
        levelsRead.put(store, Map.entry(time, readMwh));
        return readMwh;
    }

    String levelReading(String store, double readMwh, Instant start, Instant now) {
        return message(
                "asset",
                "'hub':'hub','unit':'" + store + "',",
                now,
                value(
                        start,
                        start.plusSeconds(300),
                        centre ? "'storedPercent':" + 100 * readMwh / Plant.STORE_MWH : "'storedMwh':" + readMwh));
    }

    private String prices(Instant now) {
        return hourly("price", "", now, hour -> {
            double price = prices[hour] + 15 * random.nextGaussian();
            return "'import':" + price + ",'export':" + (price - 5)
                    + (centre
                            ? ",'importFee':" + 10 * (hour % 3) + ",'fuels':{'chips':" + random.nextDouble(15, 45) + "}"
                            : "");
        });
    }

    private String wind(Instant now) {
        return hourly(
                "wind-forecast",
                "'site':'farm',",
                now,
                hour -> "'speedMs':" + Math.abs(speedsMs[hour] + 0.5 * random.nextGaussian()));
    }

    private String heat(Instant now) {
        return hourly(
                "load",
                "'hub':'hub',",
                now,
                hour -> "'heatMw':" + (heatMw[hour] + random.nextDouble(-0.2, 0.2))
                        + (centre ? ",'temperatureC':" + random.nextInt(-10, 20) : ""));
    }

    private int hourOf(Instant time) {
        return (int) Duration.between(first, time).toHours();
    }

    private String hourly(String type, String subject, Instant now, IntFunction<String> fields) {
        return message(
                type,
                subject,
                now,
                IntStream.range(hourOf(now), hourOf(now) + HOURS_AHEAD)
                        .mapToObj(hour -> value(
                                first.plus(HOUR.multipliedBy(hour)),
                                first.plus(HOUR.multipliedBy(hour + 1L)),
                                fields.apply(hour)))
                        .collect(Collectors.joining(",")));
    }

    static String value(Instant start, Instant end, String fields) {
        return "{'start':'%s','end':'%s',%s}".formatted(start, end, fields);
    }

    static String message(String type, String subject, Instant now, String values) {
        return "{'type':'%s','system':'plant',%s'issuedAt':'%s','values':[%s]}"
                .formatted(type, subject, now, values)
                .replace('\'', '"');
    }
}
