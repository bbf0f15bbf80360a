package io.leeway.dispatch.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void workStaysInThePoolOfItsCallerAndKeepsItsOrder() {
        var pool = new ForkJoinPool(2);
        var items = IntStream.range(0, 200).boxed().toList();
        var results = new CompletableFuture<List<Integer>>();
        pool.execute(() ->
                results.complete(Parallel.map(items, item -> pool.equals(ForkJoinTask.getPool()) ? item : -1)));
        assertThat(results.join()).isEqualTo(items);
        pool.shutdown();
    }

    @Test
    void anInterruptOfAWaitingCallerStopsItsHelper() throws InterruptedException {
        var pool = new ForkJoinPool(2);
        var helping = new CountDownLatch(1);
        var caller = new CompletableFuture<Thread>();
        var outcome = new CompletableFuture<Boolean>();
        pool.execute(() -> {
            caller.complete(Thread.currentThread());
            try {
                Parallel.map(List.of(1, 2), item -> {
                    while (Thread.currentThread().equals(caller.join())
                            ? helping.getCount() > 0
                            : keepHelping(helping)) {
                        Thread.onSpinWait();
                    }
                    return item;
                });
                outcome.complete(false);
            } catch (CancellationException e) {
                outcome.complete(true);
            }
        });
        helping.await();
        caller.join().interrupt();
        assertThat(outcome.join()).isTrue();
        pool.shutdown();
    }

    private static boolean keepHelping(CountDownLatch helping) {
        helping.countDown();
        Parallel.stopIfCancelled();
        return true;
    }
}
