package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Envelopes;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.kafka.OwnHeaders;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.document.Words;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Checks each input message, and sends it on keyed by its system or else to the rejected topic. */
@SuppressWarnings("NullAway.Init")
public final class Router implements Processor<byte[], byte[], String, byte @Nullable []> {
    private static final int MOST_VALUES = 1000;

    /** Twice what a value takes with every quantity at full precision. */
    private static final int MOST_VALUE_BYTES = 1000;

    private final InstanceContext instance;
    private final Map<String, MessageType> typeOfTopic = new HashMap<>();
    private ProcessorContext<String, byte @Nullable []> context;
    private Outbox outbox;

    public Router(InstanceContext instance) {
        this.instance = instance;
        Arrays.stream(MessageType.values())
                .forEach(type -> typeOfTopic.put(instance.topics().input(type), type));
    }

    @Override
    public void init(ProcessorContext<String, byte @Nullable []> context) {
        this.context = context;
        outbox = new Outbox(context, instance);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        var type = Objects.requireNonNull(
                typeOfTopic.get(context.recordMetadata().orElseThrow().topic()));
        byte[] opened = null;
        String system;
        List<byte[]> parts;
        var notes = new ArrayList<String>();
        var user = OwnHeaders.userIn(record.headers());
        try {
            opened = Envelopes.open(record.value(), record.headers());
            var errand = type == MessageType.ASSET ? Errand.acknowledgementIn(opened) : Optional.<Errand>empty();
            if (errand.isPresent()) {
                route(errand.get(), user);
                return;
            }
            var message = MessageJson.read(
                    opened,
                    type,
                    id -> Optional.ofNullable(instance.catalog().systems().get(id))
                            .map(entry -> entry.system()),
                    notes::add);
            system = instance.catalog().fitting(message).system().id();
            MessageCheck.checkDates(message, instance.clock().instant());
            var limit = instance.recordLimit();
            parts =
                    Messages.split(message, Math.max(1, Math.min(MOST_VALUES, limit.valueBytes() / MOST_VALUE_BYTES)))
                            .stream()
                            .map(part ->
                                    limit.require("it", MessageJson.write(part).getBytes(StandardCharsets.UTF_8), 0))
                            .toList();
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            // Whatever a message does to the reader, the next one must still be read.
            var named =
                    MessageJson.systemNamedIn(opened).filter(instance.catalog().systems()::containsKey);
            outbox.reject(type, named.orElse(null), FailureText.describeInput(e), record.value());
            return;
        }
        for (var part : parts) {
            outbox.route(system, part, OwnHeaders.of(notes, user));
        }
        instance.meters().accepted(type, !notes.isEmpty());
    }

    private void route(Errand errand, @Nullable String user) {
        var known = instance.catalog().systems().keySet();
        if (!known.contains(errand.system())) {
            throw new BadInputException(Words.noSuch("system", errand.system(), known));
        }
        outbox.route(errand.system(), StoredJson.write(errand), OwnHeaders.ofErrand(user));
    }
}
