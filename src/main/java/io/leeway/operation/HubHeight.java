package io.leeway.operation;

import io.leeway.system.WindFleet;

/** Brings a forecast of speed from its own height to that of the site's hubs, which is the only one that is stored. */
final class HubHeight {
    private HubHeight() {}

    static InputMessage of(InputMessage message, WindFleet fleet) {
        if (!(message instanceof InputMessage.WindForecast forecast)) {
            return message;
        }
        double factor = fleet.sites().stream()
                .filter(site -> site.id().equals(forecast.site()))
                .mapToDouble(site -> site.heights().forecastToHub())
                .findAny()
                .orElse(1);
        return factor == 1
                ? message
                : new InputMessage.WindForecast(
                        forecast.system(),
                        forecast.issuedAt(),
                        forecast.site(),
                        forecast.values().stream()
                                .map(value ->
                                        value.withSpeedMs(value.speedMs() == null ? null : factor * value.speedMs()))
                                .toList());
    }
}
