package io.leeway.cli.internal.benchmark;

import picocli.CommandLine.Command;

@Command(
        name = "benchmark",
        description = "Measures speed on this machine.",
        subcommands = {
            PlanBenchmarkCommand.class,
            ReplanBenchmarkCommand.class,
            ScalingBenchmarkCommand.class,
            DaemonBenchmarkCommand.class,
            OrdersBenchmarkCommand.class,
            LinkBenchmarkCommand.class
        })
public final class BenchmarkCommand {}
