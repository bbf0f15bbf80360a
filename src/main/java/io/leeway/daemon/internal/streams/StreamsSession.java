package io.leeway.daemon.internal.streams;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.scheduling.InstanceContext;
import io.leeway.daemon.status.StatusReader;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One run of Kafka Streams and of the status reader. If either fails, the daemon closes it and starts another. */
final class StreamsSession implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StreamsSession.class);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(10);

    private final KafkaStreams streams;
    private final StatusReader reader;
    private final Set<String> consumed;
    private volatile @Nullable String cause;

    StreamsSession(InstanceContext instance, Map<String, TopicDescription> described) {
        var topics = instance.topics();
        Function<String, TopicDescription> topic = name -> Objects.requireNonNull(described.get(name));
        int partitions = topic.apply(topics.routed()).partitions().size();
        var changelog = topic.apply(topics.changelog());
        if (changelog.partitions().size() != partitions) {
            throw new KafkaException(
                    topics.routed() + " and " + topics.changelog() + " must have the same number of partitions");
        }
        // Named after the changelog itself, so that a folder left from another cluster is never mistaken for its copy.
        var folder = instance.settings().state().resolve("changelog-" + changelog.topicId());
        consumed = Stream.concat(topics.inputs().stream(), Stream.of(topics.routed()))
                .collect(Collectors.toSet());
        streams = new KafkaStreams(StreamsSetup.topology(instance, partitions), StreamsSetup.config(instance, folder));
        // A replaced thread would join under another static id and wait for the old one to time out.
        streams.setUncaughtExceptionHandler(failure -> {
            boolean fenced = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(FencedInstanceIdException.class::isInstance);
            cause = fenced
                    ? "another instance has the id " + instance.settings().instanceId()
                            + "; give each its own with --instance-id"
                    : FailureText.describe(failure);
            LOG.errorf("Kafka Streams failed, and will be started again: %s", cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        try {
            streams.start();
            reader = new StatusReader(
                    instance.settings().kafka().clientConfig(Map.of()),
                    topic.apply(topics.status()),
                    topic.apply(topics.rejected()),
                    instance.board());
        } catch (RuntimeException e) {
            streams.close(CLOSE_WAIT);
            throw e;
        }
        reader.start();
    }

    boolean running() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    boolean failed() {
        return !streams.state().isRunningOrRebalancing() || !reader.reading();
    }

    String failure() {
        return Objects.requireNonNullElse(
                cause, reader.reading() ? "Kafka Streams has stopped" : "the status topic cannot be read");
    }

    /** Records that wait in this instance's partitions. */
    double lag() {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag")
                        && consumed.contains(metric.metricName().tags().getOrDefault("topic", "")))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite)
                .sum();
    }

    @Override
    public void close() {
        reader.close();
        streams.close(CLOSE_WAIT);
    }
}
