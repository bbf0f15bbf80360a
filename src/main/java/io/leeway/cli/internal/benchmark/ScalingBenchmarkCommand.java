package io.leeway.cli.internal.benchmark;

import io.leeway.dispatch.Dispatcher;
import io.leeway.study.benchmark.Workloads;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "scaling",
        description = "Times ten times the buses, the scenarios and the history, on made-up systems.")
final class ScalingBenchmarkCommand implements Callable<Integer> {
    @Mixin
    private WarmUpOption stopwatch = new WarmUpOption();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        var small = system(10);
        compare("buses", 100, buses -> planning(system(buses)));
        compare(
                "scenarios",
                100,
                count -> planning(
                        small.withRisk(small.risk().withMethod(Method.SCENARIO).withScenarios(count))));
        compare("hours of history", 1000, hours -> Workloads.learning(small.wind(), hours));
        return 0;
    }

    private void compare(String what, int size, IntFunction<Runnable> work) {
        var once = stopwatch.time(work.apply(size));
        var tenfold = stopwatch.time(work.apply(10 * size));
        spec.commandLine()
                .getOut()
                .println(String.format(
                        Locale.ROOT,
                        "%d to %d %s: %.1f to %.1f ms (%.1f times), %.1f to %.1f MB allocated (%.1f times)",
                        size,
                        10 * size,
                        what,
                        once.medianMs(),
                        tenfold.medianMs(),
                        tenfold.medianMs() / once.medianMs(),
                        once.allocatedMb(),
                        tenfold.allocatedMb(),
                        tenfold.allocatedMb() / once.allocatedMb()));
    }

    private static EnergySystem system(int buses) {
        return Workloads.equipped(Workloads.feeder(buses), 6, 3);
    }

    private static Runnable planning(EnergySystem system) {
        var hours = Workloads.hours(system, 1);
        return () -> new Dispatcher().plan(hours);
    }
}
