package io.leeway.link.internal.state;

import io.leeway.format.input.MessageJson;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.micrometer.core.instrument.Counter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Messages that wait on disk, in order, until Kafka has taken them. Each offer is one file of JSON Lines. */
public final class Spool implements Uplink {
    /** In one message, so that it fits a record and can be read again. */
    private static final int MOST_VALUES = 2000;

    private static final String FOLDER = "spool";
    private static final String ENDING = ".jsonl";

    /** What the smallest file takes on most disks. */
    private static final long BLOCK_BYTES = 4096;

    private static final long BATCH_BYTES = 1 << 20;

    private final StateFolder folder;
    private final long mostBytes;
    private final Vitals vitals;
    private final Counter dropped;
    private final NavigableMap<String, Long> files = new TreeMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private long next;
    private volatile Runnable listener = () -> {};

    public record Batch(List<String> files, List<InputMessage> messages) {}

    public Spool(StateFolder folder, long mostBytes, LinkContext context) {
        this.folder = folder;
        this.mostBytes = mostBytes;
        vitals = context.watch("spool");
        vitals.works();
        dropped = context.counter("spool.dropped", "Files of messages that were dropped because the spool was full");
        context.gauge("spool.bytes", "Messages that wait for Kafka", bytes::get);
        context.gauge("spool.limit.bytes", "The most that may wait", () -> mostBytes);
        folder.list(FOLDER, ENDING).forEach((name, size) -> {
            if (name.matches(FOLDER + "/\\d{15}" + ENDING)) {
                keep(name, size);
                next = Long.parseLong(name.replaceAll("\\D", "")) + 1;
            }
        });
    }

    public void onOffer(Runnable listener) {
        this.listener = listener;
    }

    @Override
    public synchronized boolean offer(List<InputMessage> messages) {
        if (messages.isEmpty()) {
            return true;
        }
        byte[] lines = messages.stream()
                .flatMap(message -> Messages.split(message, MOST_VALUES).stream())
                .map(message -> MessageJson.write(message) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        var name = String.format(Locale.ROOT, "%s/%015d%s", FOLDER, next, ENDING);
        if (!folder.tryToWrite(name, lines)) {
            return false;
        }
        next++;
        keep(name, lines.length);
        while (bytes.get() > mostBytes && files.size() > 1) {
            forget(files.firstKey());
            dropped.increment();
            vitals.fails("it is full, so its oldest messages are dropped; spoolMb sets its size");
        }
        listener.run();
        return true;
    }

    /** The oldest, which stay until they are {@link #taken}. It has no files if nothing waits. */
    public synchronized Batch oldest() {
        var names = new ArrayList<String>();
        var messages = new ArrayList<InputMessage>();
        long size = 0;
        for (var file = files.firstEntry();
                file != null && size < BATCH_BYTES;
                file = files.higherEntry(file.getKey())) {
            names.add(file.getKey());
            size += file.getValue();
            folder.read(file.getKey(), Spool::messages).ifPresent(messages::addAll);
        }
        return new Batch(names, messages);
    }

    private static List<InputMessage> messages(byte[] lines) {
        return new String(lines, StandardCharsets.UTF_8)
                .lines()
                .map(line -> MessageJson.read(line.getBytes(StandardCharsets.UTF_8), null))
                .toList();
    }

    public synchronized void taken(Batch batch) {
        batch.files.forEach(this::forget);
        vitals.works();
    }

    private void keep(String name, long size) {
        long onDisk = Math.max(1, (size + BLOCK_BYTES - 1) / BLOCK_BYTES) * BLOCK_BYTES;
        files.put(name, onDisk);
        bytes.addAndGet(onDisk);
    }

    private void forget(String name) {
        var size = files.remove(name);
        if (size != null) {
            folder.delete(name);
            bytes.addAndGet(-size);
        }
    }
}
