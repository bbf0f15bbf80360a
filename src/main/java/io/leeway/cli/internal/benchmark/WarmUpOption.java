package io.leeway.cli.internal.benchmark;

import io.leeway.study.benchmark.Timing;
import io.leeway.system.BadInputException;
import java.time.Duration;
import picocli.CommandLine.Option;

/** How long a benchmark spends on each figure. */
final class WarmUpOption {
    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Time spent warming up, and again measuring, for each figure. Default: 10.")
    private double seconds = 10;

    Timing time(Runnable work) {
        if (!(seconds >= 0 && seconds <= 3600)) {
            throw new BadInputException("--seconds must be from 0 to 3600, not " + seconds);
        }
        return Timing.of(Duration.ofMillis((long) (1000 * seconds)), work);
    }
}
