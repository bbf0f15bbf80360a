package io.leeway.operation;

/** One source of messages: a type, and the site, hub, bus or gas node that it speaks of, which prices leave empty. */
public record Feed(MessageType type, String id) {
    public static Feed of(InputMessage message) {
        String id = "";
        if (message instanceof InputMessage.WindForecast forecast) {
            id = forecast.site();
        } else if (message instanceof InputMessage.WindObservation observation) {
            id = observation.site();
        } else if (message instanceof InputMessage.Load load) {
            id = load.id();
        } else if (message instanceof InputMessage.Asset asset) {
            id = asset.id();
        }
        return new Feed(MessageType.of(message), id);
    }
}
