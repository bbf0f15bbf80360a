package io.leeway.cli;

import picocli.CommandLine.Command;

@Command(
        name = "benchmark",
        description = "Measures speed on this machine.",
        subcommands = {
            PlanBenchmarkCommand.class,
            ScalingBenchmarkCommand.class,
            DaemonBenchmarkCommand.class,
            OrdersBenchmarkCommand.class
        })
final class BenchmarkCommand {}
