package io.leeway.link.internal.source;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.ReadOptions;
import io.leeway.format.internal.Places;
import io.leeway.link.internal.base.Secret;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The weather for each site, and the outdoor temperature where the system needs it.
 *
 * @param host in the place of Open-Meteo's own
 * @param model empty for the one that Open-Meteo finds best
 */
public record OpenMeteo(List<Ask> asks, @Nullable URI host, Secret key, String model, int days, int pastDays)
        implements Origin {
    private static final List<Integer> HEIGHTS_M = List.of(80, 120, 180);
    private static final double USUAL_HUB_M = 100;
    private static final double USUAL_TILT_DEGREES = 30;
    private static final Duration WEEK = Duration.ofDays(7);

    /**
     * One variable at one place.
     *
     * @param column which quantity it is, as {@code --column} takes it
     */
    public record Ask(String name, Places.Location location, String variable, String column, List<Object> parameters) {}

    public static Ask of(Site site, Places.Location location, Places places) {
        if (site instanceof WindSite farm) {
            double hubM = Objects.requireNonNullElse(farm.heights().hubM(), USUAL_HUB_M);
            int heightM =
                    Collections.min(HEIGHTS_M, Comparator.comparingDouble(height -> Math.abs(Math.log(height / hubM))));
            return new Ask(
                    "wind at " + site.id(),
                    location,
                    "wind_speed_" + heightM + "m",
                    site.id() + " forecastMs=wind_speed",
                    List.of("wind_speed_unit", "ms"));
        }
        var panels = places.panels()
                .getOrDefault(site.id(), new Places.Panels(USUAL_TILT_DEGREES, location.latitude() < 0 ? 0 : 180));
        // Open-Meteo counts from the south.
        return new Ask(
                "sun at " + site.id(),
                location,
                "global_tilted_irradiance",
                site.id() + " forecastMw=global_tilted",
                List.of(
                        "tilt",
                        Decimals.print(panels.tiltDegrees()),
                        "azimuth",
                        Decimals.print(panels.azimuthDegrees() - 180)));
    }

    public static Ask temperature(Places.Location location) {
        return new Ask("temperature", location, "temperature_2m", "temperatureC=temperature", List.of());
    }

    /** The past comes last, so that it delays no forecast. It is fetched again each week, which fills what an outage left. */
    @Override
    public List<Piece> pieces(Instant now) {
        var pieces = new ArrayList<Piece>();
        asks.forEach(ask -> pieces.add(
                new Piece(ask.name, address("api", ask, "", 0, days), options(ask), Piece.Content.FORECAST, "")));
        for (var ask : pastDays == 0 ? List.<Ask>of() : asks) {
            pieces.add(new Piece(
                    "past " + ask.name,
                    address("previous-runs-api", ask, "_previous_day1", pastDays, 1),
                    options(ask),
                    Piece.Content.PAST_FORECAST,
                    now.getEpochSecond() / WEEK.toSeconds() + " " + pastDays + " " + model + " " + ask));
        }
        return pieces;
    }

    private static ReadOptions options(Ask ask) {
        return new ReadOptions(List.of(ask.column), List.of(), List.of(), List.of(), List.of());
    }

    private URI address(String service, Ask ask, String suffix, int back, int ahead) {
        var pairs = new ArrayList<Object>(List.of(
                "latitude",
                Decimals.print(ask.location.latitude()),
                "longitude",
                Decimals.print(ask.location.longitude()),
                "hourly",
                ask.variable + suffix,
                "timezone",
                "GMT",
                "past_days",
                back,
                "forecast_days",
                ahead));
        pairs.addAll(ask.parameters);
        pairs.addAll(model.isEmpty() ? List.of() : List.of("models", model));
        pairs.addAll(key.given() ? List.of("apikey", key.value()) : List.of());
        return Urls.of(
                host != null
                        ? host
                        : URI.create("https://" + (key.given() ? "customer-" : "") + service + ".open-meteo.com"),
                "/v1/forecast",
                pairs.toArray());
    }
}
