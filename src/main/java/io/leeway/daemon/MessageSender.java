package io.leeway.daemon;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Logins;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends input messages to their topics, as a feed would. */
public final class MessageSender implements AutoCloseable {
    private static final int MOST_VALUES = 2000;

    private final KafkaSettings kafka;
    private final KafkaProducer<String, String> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private boolean topicsAreNew;

    /** Creates the input topics where they are missing. Throws a {@link BadInputException} if Kafka cannot be used. */
    public MessageSender(KafkaSettings kafka) throws InterruptedException {
        this.kafka = kafka;
        try (var admin = TopicSetup.admin(kafka)) {
            var setup = new TopicSetup(admin, kafka);
            topicsAreNew = setup.describe(kafka.topics().inputs()).isEmpty();
            setup.ensure(kafka.topics().inputs());
        } catch (TopicSetup.MissingTopicsException e) {
            // A feed may be allowed only its own topic; sending to another one fails by name.
        } catch (KafkaException e) {
            throw new BadInputException("cannot reach " + kafka + ": " + FailureText.describe(e), e);
        }
        // With several requests in flight, a topic that was just made can take the second and refuse the first for good
        // (KAFKA-15591).
        var config = kafka.clientConfig(Map.of(
                "linger.ms",
                2,
                "batch.size",
                1 << 17,
                "max.block.ms",
                15_000,
                "max.in.flight.requests.per.connection",
                1));
        producer = Logins.withPlugins(
                kafka.plugins(), () -> new KafkaProducer<>(config, new StringSerializer(), new StringSerializer()));
    }

    /** Whether none of the input topics was there before, as with a mistyped prefix. */
    public boolean topicsAreNew() {
        return topicsAreNew;
    }

    public void send(InputMessage message) {
        throwIfFailed();
        var topic = kafka.topics().input(MessageType.of(message));
        for (var part : Messages.split(message, MOST_VALUES)) {
            var unused = producer.send(
                    new ProducerRecord<>(topic, part.system(), MessageJson.write(part)),
                    (where, error) -> failure.compareAndSet(null, error));
        }
    }

    /** Returns once the broker holds all that was sent. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    private void throwIfFailed() {
        var error = failure.getAndSet(null);
        if (error != null) {
            throw new BadInputException(kafka + " did not take every message: " + FailureText.describe(error), error);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
