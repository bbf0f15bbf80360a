package io.leeway.operation;

import java.util.Locale;

/** The five kinds of input. */
public enum MessageType {
    WIND_FORECAST,
    WIND_OBSERVATION,
    LOAD,
    PRICE,
    ASSET;

    public static MessageType of(InputMessage message) {
        if (message instanceof InputMessage.WindForecast) {
            return WIND_FORECAST;
        } else if (message instanceof InputMessage.WindObservation) {
            return WIND_OBSERVATION;
        } else if (message instanceof InputMessage.Load) {
            return LOAD;
        }
        return message instanceof InputMessage.Price ? PRICE : ASSET;
    }

    /** The {@code type} of its messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
