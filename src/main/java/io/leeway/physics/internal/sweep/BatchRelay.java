package io.leeway.physics.internal.sweep;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Solves the batches of one replay on any number of threads, and hands them on in their order, so that the answer does not
 * depend on the threads.
 */
public final class BatchRelay implements Runnable {
    private final Queue<FlowBatch> spare;
    private final Supplier<FlowBatch> fresh;
    private final Injections injections;
    private final int outcomes;
    private final int lanes;
    private final double toleranceMw;
    private final Receiver receiver;
    private final AtomicInteger untaken = new AtomicInteger();
    private int handedOn;

    /** Told that a batch holds the flows of {@code count} outcomes from {@code first} on; it says which converged. */
    public interface Receiver {
        void take(FlowBatch solved, int first, int count);
    }

    /** {@code spare} holds batches of this many lanes that are not in use. */
    public BatchRelay(
            Supplier<FlowBatch> fresh,
            int lanes,
            Queue<FlowBatch> spare,
            Injections injections,
            int outcomes,
            double toleranceMw,
            Receiver receiver) {
        this.spare = spare;
        this.injections = injections;
        this.outcomes = outcomes;
        this.lanes = lanes;
        this.toleranceMw = toleranceMw;
        this.receiver = receiver;
        this.fresh = fresh;
    }

    @Override
    public void run() {
        if (untaken.get() >= outcomes) {
            return;
        }
        var batch = Objects.requireNonNullElseGet(spare.poll(), fresh);
        for (int first = untaken.getAndAdd(lanes); first < outcomes; first = untaken.getAndAdd(lanes)) {
            int count = Math.min(lanes, outcomes - first);
            try {
                injections.fill(batch, first, count);
                batch.solve(toleranceMw);
                awaitTurn(first);
                receiver.take(batch, first, count);
            } finally {
                passTurn(first + lanes);
            }
        }
        spare.add(batch);
    }

    private synchronized void awaitTurn(int first) {
        try {
            while (handedOn < first) {
                wait();
            }
        } catch (InterruptedException e) {
            untaken.set(outcomes);
            Thread.currentThread().interrupt();
            throw new CancellationException("the replay was interrupted");
        }
    }

    private synchronized void passTurn(int next) {
        handedOn = Math.max(handedOn, next);
        notifyAll();
    }
}
