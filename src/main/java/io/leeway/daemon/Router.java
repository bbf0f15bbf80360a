package io.leeway.daemon;

import io.leeway.format.input.MessageJson;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.operation.Messages;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Checks each input message, and sends it on keyed by its system or else to the rejected topic. */
@SuppressWarnings("NullAway.Init")
final class Router implements Processor<byte[], byte[], String, byte @Nullable []> {
    /** Keeps every routed record far below the size that a topic takes. */
    private static final int MOST_VALUES = 1000;

    private final Services services;
    private final Map<String, MessageType> typeOfTopic = new HashMap<>();
    private ProcessorContext<String, byte @Nullable []> context;
    private Outbox outbox;

    Router(Services services) {
        this.services = services;
        Arrays.stream(MessageType.values())
                .forEach(type -> typeOfTopic.put(services.topics().input(type), type));
    }

    @Override
    public void init(ProcessorContext<String, byte @Nullable []> context) {
        this.context = context;
        outbox = new Outbox(context, services);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        var type = Objects.requireNonNull(
                typeOfTopic.get(context.recordMetadata().orElseThrow().topic()));
        services.backlog().saw(record.timestamp(), context.currentSystemTimeMs());
        String system = null;
        List<String> parts;
        try {
            var message = MessageJson.read(record.value(), type);
            system = services.catalog().systems().containsKey(message.system()) ? message.system() : null;
            system = services.catalog().fitting(message).system().id();
            MessageCheck.checkDates(message, services.clock().instant());
            parts = Messages.split(message, MOST_VALUES).stream()
                    .map(MessageJson::write)
                    .toList();
        } catch (RuntimeException e) {
            // Whatever a message does to the reader, the next one must still be read.
            outbox.reject(type, system, Causes.describeInput(e), record.value());
            return;
        }
        for (var part : parts) {
            outbox.route(system, part.getBytes(StandardCharsets.UTF_8), record.timestamp());
        }
        services.meters().accepted(type);
    }
}
