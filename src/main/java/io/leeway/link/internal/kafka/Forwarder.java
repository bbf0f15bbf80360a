package io.leeway.link.internal.kafka;

import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.MessageSender;
import io.leeway.daemon.internal.FailureText;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.state.Spool;
import io.leeway.system.BadInputException;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Empties the spool into the input topics. A message may be sent twice, which changes nothing for the daemon. */
public final class Forwarder implements Worker.Job {
    private static final Duration IDLE = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final KafkaSettings kafka;
    private final Spool spool;
    private final Vitals vitals;
    private final Counter sent;
    private @Nullable MessageSender sender;

    public Forwarder(KafkaSettings kafka, Spool spool, LinkContext context) {
        this.kafka = kafka;
        this.spool = spool;
        vitals = context.watch("sender");
        vitals.works();
        sent = context.counter("messages.sent", "Input messages that Kafka has taken");
    }

    @Override
    public Duration round() throws InterruptedException {
        var batch = spool.oldest();
        if (batch.files().isEmpty()) {
            return IDLE;
        }
        try {
            if (sender == null) {
                sender = new MessageSender(kafka);
            }
            batch.messages().forEach(sender::send);
            sender.flush();
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (BadInputException | KafkaException e) {
            vitals.fails("messages wait in the spool: " + FailureText.describe(e));
            finish();
            return RETRY;
        }
        if (Thread.interrupted()) {
            // The batch may not have been read whole.
            throw new InterruptedException();
        }
        spool.taken(batch);
        sent.increment(batch.messages().size());
        vitals.works();
        return Duration.ZERO;
    }

    @Override
    public void finish() {
        boolean interrupted = Thread.interrupted();
        var open = sender;
        sender = null;
        if (open != null) {
            open.close();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
