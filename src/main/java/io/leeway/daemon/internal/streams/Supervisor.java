package io.leeway.daemon.internal.streams;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.CatchUp;
import io.leeway.daemon.internal.kafka.NativeLibraries;
import io.leeway.daemon.internal.kafka.TopicAudit;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.daemon.internal.scheduling.InstanceContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link StreamsSession} running: waits for the broker and the topics, and starts again after a failure. */
public final class Supervisor implements Runnable {
    private static final Logger LOG = Logger.getLogger(Supervisor.class);
    private static final Duration LOOK_EVERY = Duration.ofMillis(250);
    private static final Duration ASK_BROKER_EVERY = Duration.ofSeconds(2);
    private static final Duration AUDIT_EVERY = Duration.ofMinutes(1);

    /** Kafka gives up on a transaction in a third of this time, while its client may wait for a send for ever. */
    private static final Duration WAKE_AFTER = Duration.ofSeconds(30);

    private static final Duration STUCK_AFTER = Duration.ofMinutes(3);
    private static final Duration STEADY_AFTER = Duration.ofMinutes(1);
    /** Some of the input may be for an instance that is down. */
    private static final Duration LONGEST_CATCH_UP = Duration.ofSeconds(10);

    private static final int MOST_FAILURES_IN_A_ROW = 5;

    private final InstanceContext instance;
    private final TopicAudit audit;
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile @Nullable StreamsSession session;
    private volatile @Nullable String trouble = "starting";
    private volatile @Nullable String stalledIn;
    private volatile @Nullable String lastFailure;
    private volatile boolean connected;
    private volatile boolean failing;
    private int failuresInARow;

    public Supervisor(InstanceContext instance) {
        this.instance = instance;
        audit = new TopicAudit(instance.settings().kafka(), instance.recordLimit());
    }

    @Override
    public void run() {
        NativeLibraries.load(instance.settings().state());
        try {
            do {
                attempt();
            } while (!stop.await(Math.min(10, 1 + failuresInARow), TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt() throws InterruptedException {
        var kafka = instance.settings().kafka();
        try (var admin = TopicSetup.admin(kafka)) {
            var topics = new TopicSetup(admin, kafka).ensure(kafka.topics().all());
            audit.check(admin);
            noteConnected();
            instance.backlog().catchingUp(true);
            try (var started = new StreamsSession(instance, topics)) {
                session = started;
                watch(started, admin, new CatchUp(admin, kafka.topics(), topics));
            } catch (RuntimeException e) {
                noteFailure();
                note("Kafka Streams cannot start: " + FailureText.describe(e));
            } finally {
                session = null;
            }
        } catch (RuntimeException e) {
            connected = e instanceof TopicSetup.MissingTopicsException || e instanceof TopicAudit.UnsafeTopicException;
            note("cannot use " + kafka + ": " + FailureText.describe(e));
        }
    }

    private void watch(StreamsSession watched, Admin admin, CatchUp catchUp) throws InterruptedException {
        var began = Instant.now();
        var asked = began;
        var audited = began;
        Instant runningSince = null;
        boolean catchingUp = true;
        while (!stop.await(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)) {
            var now = Instant.now();
            if (watched.failed()) {
                lastFailure = watched.failure();
                stalledIn = null;
                noteFailure();
                return;
            } else if (watched.running() && now.isAfter(began.plus(STEADY_AFTER))) {
                failuresInARow = 0;
                failing = false;
            }
            if (watched.running() && runningSince == null) {
                runningSince = now;
                lastFailure = null;
                LOG.infof("Scheduling, as instance %s", instance.settings().instanceId());
            }
            if (catchingUp && runningSince != null) {
                catchingUp = now.isBefore(runningSince.plus(LONGEST_CATCH_UP)) && !catchUp.done();
                instance.backlog().catchingUp(catchingUp);
            }
            instance.backlog().counted(watched.lag(), now.toEpochMilli());
            if (now.isAfter(asked.plus(ASK_BROKER_EVERY))) {
                askBroker(admin);
                asked = Instant.now();
            }
            if (connected && now.isAfter(audited.plus(AUDIT_EVERY))) {
                audited = now;
                if (topicsBecameUnsafe(admin)) {
                    return;
                }
            }
            if (!connected) {
                // Waiting for a broker is no reason to be restarted.
                instance.heartbeat().beat();
            }
            boolean stalled =
                    watched.running() && instance.heartbeat().silence().compareTo(WAKE_AFTER) > 0;
            if (stalled && stalledIn == null) {
                stalledIn = instance.heartbeat().interrupt();
                LOG.errorf(
                        "The stream thread has done nothing for %d s, and is interrupted in %s",
                        WAKE_AFTER.toSeconds(), stalledIn);
            } else if (!stalled) {
                stalledIn = null;
            }
        }
    }

    private boolean topicsBecameUnsafe(Admin admin) throws InterruptedException {
        try {
            audit.check(admin);
            return false;
        } catch (KafkaException e) {
            return e instanceof TopicAudit.UnsafeTopicException;
        }
    }

    private void noteFailure() {
        instance.meters().streamFailures.increment();
        failuresInARow += connected ? 1 : 0;
        failing = failuresInARow >= MOST_FAILURES_IN_A_ROW;
    }

    private void askBroker(Admin admin) throws InterruptedException {
        try {
            admin.describeCluster().clusterId().get();
            noteConnected();
        } catch (ExecutionException e) {
            connected = false;
            note("no answer from " + instance.settings().kafka());
        }
    }

    private void noteConnected() {
        if (!connected) {
            LOG.infof("Connected to %s", instance.settings().kafka());
        }
        connected = true;
        trouble = null;
    }

    private void note(String problem) {
        // Kafka numbers its attempts, and each would otherwise be logged as news.
        if (trouble == null || !problem.replaceAll("\\d", "").equals(trouble.replaceAll("\\d", ""))) {
            LOG.warnf("Not ready, and trying again: %s", problem);
        }
        trouble = problem;
    }

    public boolean connected() {
        return connected;
    }

    public Optional<String> whyNotReady() {
        var current = session;
        var problem = trouble;
        if (problem != null) {
            return Optional.of(problem);
        } else if (current == null || !current.running()) {
            var failure = lastFailure;
            return Optional.of(
                    "joining the group and restoring state" + (failure == null ? "" : ", after a failure: " + failure));
        } else if (stalledIn != null) {
            return Optional.of("the stream thread is stalled in " + stalledIn);
        }
        return instance.board().caughtUp() ? Optional.empty() : Optional.of("reading the status topic");
    }

    public Optional<String> whyNotLive() {
        var current = session;
        if (failing) {
            return Optional.of("Kafka Streams keeps failing");
        } else if (instance.solvers().tooManyStuck()) {
            return Optional.of("too many solves are stuck");
        }
        boolean stuck = connected
                && current != null
                && current.running()
                && instance.heartbeat().silence().compareTo(STUCK_AFTER) > 0;
        return stuck ? Optional.of("the stream thread is stuck") : Optional.empty();
    }

    public double lag() {
        var current = session;
        return current == null ? Double.NaN : current.lag();
    }

    public void stop() {
        stop.countDown();
    }
}
