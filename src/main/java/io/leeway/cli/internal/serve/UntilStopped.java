package io.leeway.cli.internal.serve;

import java.util.concurrent.CountDownLatch;

/** For commands that run until the process is told to stop. */
final class UntilStopped {
    private UntilStopped() {}

    /** Returns only by ending the process. */
    static int keep(Runnable stop) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(stop));
        new CountDownLatch(1).await();
        return 0;
    }
}
