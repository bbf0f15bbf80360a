package io.leeway.study;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindGenerator;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The example systems, and invented history for them. */
final class Examples {
    private static final Instant ORIGIN = Instant.parse("2026-01-01T00:00:00Z");

    private Examples() {}

    static EnergySystem system(String name) {
        return SystemFile.read(Path.of("config", name + ".yaml"));
    }

    static Instant at(int hour) {
        return Hours.after(ORIGIN, hour);
    }

    static InputMessage forecast(EnergySystem system, int site, int hour, int issuedHour, double mw) {
        var value = new WindValue(at(hour), null, mw, false);
        return new WindForecast(
                system.id(), at(issuedHour), system.wind().sites().get(site).id(), List.of(value));
    }

    static InputMessage observation(EnergySystem system, int site, int hour, int issuedHour, double mw) {
        var value = new WindValue(at(hour), null, mw, false);
        return new WindObservation(
                system.id(), at(issuedHour), system.wind().sites().get(site).id(), List.of(value));
    }

    /** Day-ahead forecasts and observations, in power. */
    static List<InputMessage> history(EnergySystem system, int hours) {
        var weather = new WindGenerator(system.wind(), 1);
        var messages = new ArrayList<InputMessage>();
        for (int site = 0; site < system.wind().sites().size(); site++) {
            var farm = system.wind().sites().get(site);
            for (int hour = 0; hour < hours; hour++) {
                messages.add(forecast(
                        system,
                        site,
                        hour,
                        hour - 24,
                        farm.powerMw(weather.forecastMs(site, at(hour), at(hour - 24)))));
                messages.add(
                        observation(system, site, hour, hour + 1, farm.powerMw(weather.observedMs(site, at(hour)))));
            }
        }
        return messages;
    }
}
