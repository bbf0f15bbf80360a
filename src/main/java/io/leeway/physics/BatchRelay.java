package io.leeway.physics;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Solves the batches of one replay on any number of threads, and hands them on in their order, so that the answer does not
 * depend on the threads.
 */
final class BatchRelay implements Runnable {
    private final Queue<Workspace> spare;
    private final Supplier<Workspace> fresh;
    private final Injections injections;
    private final int outcomes;
    private final int lanes;
    private final double toleranceMw;
    private final Receiver receiver;
    private final AtomicInteger untaken = new AtomicInteger();
    private int handedOn;

    /** A batch, with the means to read its branches. */
    record Workspace(FlowBatch batch, CircuitFlow ends) {
        Workspace(FlowBatch batch) {
            this(batch, new CircuitFlow(batch));
        }
    }

    /** Told that a batch holds the flows of {@code count} outcomes from {@code first} on; it says which converged. */
    interface Receiver {
        void take(Workspace solved, int first, int count);
    }

    /** {@code spare} holds workspaces of this many lanes that are not in use. */
    BatchRelay(
            Feeder feeder,
            int lanes,
            Queue<Workspace> spare,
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
        fresh = () -> new Workspace(new FlowBatch(feeder, lanes));
    }

    @Override
    public void run() {
        if (untaken.get() >= outcomes) {
            return;
        }
        var workspace = Objects.requireNonNullElseGet(spare.poll(), fresh);
        for (int first = untaken.getAndAdd(lanes); first < outcomes; first = untaken.getAndAdd(lanes)) {
            int count = Math.min(lanes, outcomes - first);
            try {
                injections.fill(workspace.batch, first, count);
                workspace.batch.solve(toleranceMw);
                awaitTurn(first);
                receiver.take(workspace, first, count);
            } finally {
                passTurn(first + lanes);
            }
        }
        spare.add(workspace);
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
