package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.Topics;
import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.status.Fault;
import io.leeway.daemon.status.Rejection;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.MessageType;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** All that a processor writes to topics. What one call writes is in one transaction. */
public final class Outbox {
    public static final String ROUTED = "to-routed";
    public static final String SETPOINTS = "to-setpoints";
    public static final String RISK = "to-risk";
    public static final String STATUS = "to-status";
    public static final String REJECTED_ON_ARRIVAL = "to-rejected-on-arrival";
    public static final String REJECTED_LATER = "to-rejected-later";

    private static final Logger LOG = Logger.getLogger(Outbox.class);
    private static final long MILLIS_BETWEEN_WARNINGS = 10_000;

    /** The most that a rejection's reason and excerpt take, with every character escaped. */
    private static final int REJECTION_TEXT_BYTES = 16_384;

    private final ProcessorContext<String, byte @Nullable []> context;
    private final InstanceContext instance;
    private final Topics topics;
    private long lastWarning;

    Outbox(ProcessorContext<String, byte @Nullable []> context, InstanceContext instance) {
        this.context = context;
        this.instance = instance;
        this.topics = instance.topics();
    }

    void publish(Publication revision) {
        var step = revision.schedule;
        send(SETPOINTS, step.system(), revision.setpoints, cloudEvent("setpoints", step));
        send(RISK, step.system(), revision.risk, cloudEvent("risk", step));
        show(revision);
        instance.meters().revisions.increment();
    }

    /** Puts a revision on the status topic alone. */
    void show(Publication revision) {
        send(
                STATUS,
                StatusBoard.hourKey(revision.schedule.system(), revision.schedule.start()),
                revision.status,
                new RecordHeaders());
    }

    void faults(String system, List<Fault> faults) {
        status(StatusBoard.faultsKey(system), faults.isEmpty() ? null : new Fault.Listing(StoredJson.SCHEMA, faults));
    }

    /** No value removes the key. Throws a {@link RecordLimit.ExceededException} for one that does not fit. */
    void status(String key, @Nullable Object value) {
        send(
                STATUS,
                key,
                value == null ? null : instance.recordLimit().pack("the status", StoredJson.write(value), 0),
                new RecordHeaders());
    }

    /** As {@link #status}, for a value that every instance keeps as it comes. */
    void compressedStatus(String key, byte @Nullable [] json) {
        send(
                STATUS,
                key,
                json == null ? null : instance.recordLimit().compress("the event log", json, 0),
                new RecordHeaders());
    }

    void route(String system, byte[] message, Headers headers) {
        send(ROUTED, system, message, headers);
    }

    /** Rejects the record that is being processed. */
    void reject(MessageType type, @Nullable String system, String reason, byte @Nullable [] value) {
        var from = context.recordMetadata().orElseThrow();
        var now = instance.clock().instant();
        var rejection = Rejection.of(now, from.topic(), from.partition(), from.offset(), system, reason, value)
                .cutTo((instance.recordLimit().valueBytes() - REJECTION_TEXT_BYTES) / 4 * 3);
        var place = from.topic() + "/" + from.partition() + "/" + from.offset();
        send(
                from.topic().equals(topics.routed()) ? REJECTED_LATER : REJECTED_ON_ARRIVAL,
                system == null ? from.topic() : system,
                StoredJson.write(rejection),
                cloudEvent("rejected", "/leeway", place, now));
        instance.meters().rejected(type);
        if (context.currentSystemTimeMs() > lastWarning + MILLIS_BETWEEN_WARNINGS) {
            lastWarning = context.currentSystemTimeMs();
            LOG.warnf(
                    "Rejected %s: %s (all are in %s)",
                    place, FailureText.oneLine(rejection.reason()), topics.rejected());
        }
    }

    private void send(String sink, String key, byte @Nullable [] value, Headers headers) {
        context.forward(new Record<>(key, value, System.currentTimeMillis(), headers), sink);
    }

    private static Headers cloudEvent(String type, HourSchedule schedule) {
        var source = "/leeway/systems/"
                + URLEncoder.encode(schedule.system(), StandardCharsets.UTF_8).replace("+", "%20");
        return cloudEvent(type, source, type + "/" + schedule.start() + "/" + schedule.revision(), schedule.issuedAt())
                .add("ce_subject", utf8(schedule.start().toString()));
    }

    private static Headers cloudEvent(String type, String source, String id, Instant time) {
        return new RecordHeaders()
                .add("ce_specversion", utf8("1.0"))
                .add("ce_type", utf8("io.leeway." + type))
                .add("ce_source", utf8(source))
                .add("ce_id", utf8(id))
                .add("ce_time", utf8(time.toString()))
                .add("content-type", utf8("application/json"));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
