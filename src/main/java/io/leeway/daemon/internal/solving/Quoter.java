package io.leeway.daemon.internal.solving;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.status.QuoteAnswer;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.desk.Quote;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Works out what orders would cost, one at a time and on one thread beside the solvers, so that no plan waits for a quote. */
public final class Quoter implements AutoCloseable {
    /** From the request on. An operator will not wait longer, and neither will most proxies. */
    public static final Duration PATIENCE = Duration.ofSeconds(50);

    private static final Logger LOG = Logger.getLogger(Quoter.class);
    private static final int MOST_WAITING = 3;

    private final ExecutorService turns = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MOST_WAITING),
            SolverPool.daemonThreads("leeway-quote"));

    /** A plan's parallel work stays in the pool of its caller. */
    private final ForkJoinPool solver = new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            0,
            1,
            1,
            pool -> true,
            1,
            TimeUnit.MINUTES);

    private final Clock clock;
    private final int horizonHours;

    public Quoter(Clock clock, int horizonHours) {
        this.clock = clock;
        this.horizonHours = horizonHours;
    }

    /** False for a request that waited while its system had no owner. Instances' clocks may differ a little. */
    public static boolean stillWanted(Errand request, Instant now) {
        var askedAt = request.askedAt();
        return askedAt != null && askedAt.plus(PATIENCE.multipliedBy(2)).isAfter(now);
    }

    /** What it returns never fails: an answer says why it has no quote. */
    public CompletableFuture<QuoteAnswer> quote(Errand request, Supplier<Operation> copies) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        var work = new FutureTask<>(() -> Quote.of(
                copies,
                MessageJson.read(Objects.requireNonNull(request.order()).getBytes(StandardCharsets.UTF_8), null),
                clock.instant(),
                horizonHours));
        try {
            return CompletableFuture.supplyAsync(() -> await(request, work, deadline), turns);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.completedFuture(none(request, "too many others are being worked out"));
        }
    }

    private QuoteAnswer await(Errand request, FutureTask<Quote> work, long deadline) {
        try {
            solver.execute(() -> {
                work.run();
                // A fork-join worker would keep the interrupt of a cancelled quote, and stop the next with it.
                Thread.interrupted();
            });
            var quote = work.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            return new QuoteAnswer(StoredJson.SCHEMA, Objects.requireNonNull(request.request()), quote, null);
        } catch (ExecutionException e) {
            LOG.warnf("%s: an order could not be quoted: %s", request.system(), FailureText.describe(e));
            return none(request, FailureText.describe(e));
        } catch (TimeoutException e) {
            return none(request, "the two plans took longer than " + PATIENCE.toSeconds() + " s");
        } catch (InterruptedException | RejectedExecutionException e) {
            return none(request, "the instance is stopping");
        } finally {
            work.cancel(true);
        }
    }

    private static QuoteAnswer none(Errand request, String problem) {
        return new QuoteAnswer(StoredJson.SCHEMA, Objects.requireNonNullElse(request.request(), ""), null, problem);
    }

    @Override
    public void close() {
        turns.shutdownNow();
        solver.shutdown();
    }
}
