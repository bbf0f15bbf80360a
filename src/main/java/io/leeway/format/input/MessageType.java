package io.leeway.format.input;

import io.leeway.operation.InputMessage;
import java.util.Locale;

/** The kinds of input message, one for each input topic. */
public enum MessageType {
    WIND_FORECAST,
    WIND_OBSERVATION,
    LOAD,
    PRICE,
    ASSET;

    public static MessageType of(InputMessage message) {
        if (message instanceof InputMessage.WindForecast) {
            return WIND_FORECAST;
        }
        if (message instanceof InputMessage.WindObservation) {
            return WIND_OBSERVATION;
        }
        return message instanceof InputMessage.Load ? LOAD : message instanceof InputMessage.Price ? PRICE : ASSET;
    }

    /** The value of a message's {@code type}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
