package io.leeway.daemon.internal.kafka;

import static java.util.stream.Collectors.toMap;

import io.leeway.daemon.Topics;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** Follows the group's offsets until the input that was waiting at the start has been routed, and then stored. */
public final class CatchUp {
    /** A transaction's marker takes an offset, which the group need not commit. */
    private static final long MARKER = 1;

    private final Admin admin;
    private final String group;
    private final Queue<List<TopicPartition>> stages = new ArrayDeque<>();
    private final Map<TopicPartition, Long> awaited = new HashMap<>();

    public CatchUp(Admin admin, Topics topics, Map<String, TopicDescription> described) {
        this.admin = admin;
        group = topics.applicationId();
        stages.add(partitions(topics.inputs(), described));
        stages.add(partitions(List.of(topics.routed()), described));
    }

    /** Also true when the broker does not say, since planning twice is better than not planning. */
    public boolean done() throws InterruptedException {
        try {
            dropReached();
            while (awaited.isEmpty() && !stages.isEmpty()) {
                awaitEndOf(stages.remove());
                dropReached();
            }
            return awaited.isEmpty();
        } catch (ExecutionException e) {
            return true;
        }
    }

    private void awaitEndOf(List<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        var first = admin.listOffsets(partitions.stream().collect(toMap(each -> each, each -> OffsetSpec.earliest())));
        var ends = admin.listOffsets(partitions.stream().collect(toMap(each -> each, each -> OffsetSpec.latest())));
        for (var partition : partitions) {
            long end = ends.partitionResult(partition).get().offset() - MARKER;
            if (end > first.partitionResult(partition).get().offset()) {
                awaited.put(partition, end);
            }
        }
    }

    private void dropReached() throws ExecutionException, InterruptedException {
        if (awaited.isEmpty()) {
            return;
        }
        var committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        awaited.entrySet().removeIf(target -> {
            var reached = committed.get(target.getKey());
            return reached != null && reached.offset() >= target.getValue();
        });
    }

    private static List<TopicPartition> partitions(Collection<String> topics, Map<String, TopicDescription> described) {
        return topics.stream()
                .flatMap(topic -> Objects.requireNonNull(described.get(topic)).partitions().stream()
                        .map(partition -> new TopicPartition(topic, partition.partition())))
                .toList();
    }
}
