package io.leeway.daemon.internal.writing;

import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.kafka.Logins;
import io.leeway.daemon.internal.kafka.OwnHeaders;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends what the API has taken to Kafka. It connects when it is first used, so a daemon that takes no writes needs no more rights. */
public final class Postbox implements AutoCloseable {
    /** An order that Kafka has not taken by then is dropped, so that it cannot act long after its sender was told that it failed. */
    private static final int PATIENCE_MILLIS = 5000;

    /** Kafka has not confirmed everything. The message says what may have been sent. */
    public static final class NotSentException extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotSentException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private final KafkaSettings kafka;
    private @Nullable KafkaProducer<String, byte[]> producer;

    public Postbox(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    public void send(List<InputMessage> messages, String user) {
        deliver(messages.stream()
                .map(message -> record(
                        kafka.topics().input(MessageType.of(message)),
                        message.system(),
                        MessageJson.write(message).getBytes(StandardCharsets.UTF_8),
                        OwnHeaders.of(List.of(), user)))
                .toList());
    }

    public void send(Errand errand, String user) {
        byte[] value = StoredJson.write(errand);
        deliver(List.of(
                errand.alarm() != null
                        ? record(
                                kafka.topics().input(MessageType.ASSET),
                                errand.system(),
                                value,
                                OwnHeaders.of(List.of(), user))
                        : record(kafka.topics().routed(), errand.system(), value, OwnHeaders.ofErrand(user))));
    }

    private static ProducerRecord<String, byte[]> record(String topic, String system, byte[] value, Headers headers) {
        return new ProducerRecord<>(topic, null, system, value, headers);
    }

    private void deliver(List<ProducerRecord<String, byte[]>> records) {
        var sender = producer();
        try {
            // A broker that is away fails here, before anything is on its way.
            records.stream().map(ProducerRecord::topic).distinct().forEach(sender::partitionsFor);
            var sent = records.stream().map(sender::send).toList();
            for (var each : sent) {
                each.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NotSentException("Leeway is stopping; see its event log for what was taken", e);
        } catch (ExecutionException | KafkaException e) {
            discard(sender);
            var cause = e instanceof ExecutionException ? e.getCause() : e;
            throw new NotSentException(
                    cause instanceof TopicAuthorizationException refused
                            ? "Leeway's own Kafka login needs the right to write to "
                                    + String.join(", ", refused.unauthorizedTopics())
                            : "Kafka has not confirmed it (" + FailureText.describe(e)
                                    + "); it may have been taken or not, and sending it again does no harm",
                    e);
        }
    }

    private synchronized KafkaProducer<String, byte[]> producer() {
        if (producer == null) {
            var config = kafka.clientConfig(Map.of());
            config.putAll(Map.of(
                    "linger.ms", 0,
                    "max.block.ms", PATIENCE_MILLIS,
                    "request.timeout.ms", PATIENCE_MILLIS,
                    "delivery.timeout.ms", PATIENCE_MILLIS));
            producer = Logins.withPlugins(
                    kafka.plugins(),
                    () -> new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer()));
        }
        return producer;
    }

    /** Some failures leave a producer unusable for good. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized void discard(KafkaProducer<String, byte[]> failed) {
        if (producer == failed) {
            close();
        }
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
