package io.leeway.link.internal.mqtt;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.format.input.MessageJson;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.meter.MeterChannel;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.MessageCheck;
import io.leeway.system.BadInputException;
import io.micrometer.core.instrument.Counter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Takes what the plant publishes: whole input messages, and plain numbers. */
final class MqttIntake {
    private static final int LONGEST_NUMBER = 100;

    private record Reader(MqttSpec.Subscribed spec, MeterChannel channel) {}

    private final Map<String, List<Reader>> readers = new LinkedHashMap<>();
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private final Uplink uplink;
    private final LinkContext context;
    private final MessageCheck check;
    private final Counter rejected;

    MqttIntake(MqttSpec spec, Metering metering, Uplink uplink, LinkContext context) {
        this.uplink = uplink;
        this.context = context;
        check = new MessageCheck(context.system);
        rejected = context.counter("mqtt.rejected", "Input messages from MQTT that could not be used");
        spec.reads()
                .forEach(read -> readers.computeIfAbsent(read.topic(), topic -> new ArrayList<>())
                        .add(new Reader(
                                read,
                                metering.channel(
                                        MqttSpec.ID + " " + read.topic(),
                                        read.value(),
                                        spec.pace().readingsHold()))));
    }

    Set<String> topics() {
        return readers.keySet();
    }

    /** Returns whether it is safe on disk. Throws a {@link BadInputException} for one that the daemon would reject. */
    boolean message(byte[] payload) {
        try {
            var message = MessageJson.read(payload, null, id -> Optional.of(context.system), note -> {});
            check.check(message);
            MessageCheck.checkDates(message, context.clock.instant());
            return uplink.offer(List.of(message));
        } catch (BadInputException e) {
            rejected.increment();
            throw e;
        }
    }

    /** A retained number is of unknown age. That will do for an outage, which stands until it is lifted, but not for a meter. */
    void number(String topic, byte[] payload, boolean retained) {
        try {
            for (var reader : readers.getOrDefault(topic, List.of())) {
                if (!retained || reader.spec.value().kind() == MeterValue.Kind.CONDITION) {
                    reader.channel.sample(reader.spec.scale() * number(payload));
                }
            }
            problems.remove(topic);
        } catch (BadInputException e) {
            // Only the first is quoted, or each payload would take a line of the log.
            problems.putIfAbsent(
                    topic,
                    Words.quote(new String(
                                    payload, 0, Math.min(payload.length, LONGEST_NUMBER), StandardCharsets.UTF_8))
                            + " on " + Words.quote(topic) + ": " + e.getMessage());
        }
    }

    /** NaN for what is none, such as "unavailable". */
    static double number(byte[] payload) {
        var text = payload.length > LONGEST_NUMBER
                ? ""
                : Words.trim(new String(payload, StandardCharsets.UTF_8)).toLowerCase(Locale.ROOT);
        return switch (text) {
            case "true", "on" -> 1;
            case "false", "off" -> 0;
            default -> Objects.requireNonNullElse(Decimals.parse(text), Double.NaN);
        };
    }

    /** Of the topics whose latest payload could not be used. */
    Optional<String> problem() {
        return problems.values().stream().sorted().findFirst();
    }
}
