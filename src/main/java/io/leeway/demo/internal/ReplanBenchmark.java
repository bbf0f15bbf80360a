package io.leeway.demo.internal;

import io.leeway.daemon.status.StatusBoard;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.EnergySystem;
import java.time.Duration;
import java.time.Instant;

/** Runs one system on invented feeds, and plans its day again on each hour's new forecasts and readings. */
public final class ReplanBenchmark {
    private static final int HORIZON_HOURS = 24;

    private final SimulatedSite site;
    private final Operation operation;
    private Instant now = Instant.parse("2026-01-05T12:00:00Z");

    /** The means over some re-plans, of the whole process's CPU time and of what a horizon is expected to cost. */
    public record Result(double cpuSeconds, double horizonCost, long infeasibleSteps) {}

    /** Makes the first plan, which has nothing to start from. */
    public ReplanBenchmark(EnergySystem system, int historyDays, long seed) {
        site = new SimulatedSite(system, seed);
        operation = new Operation(system, OperationSettings.OFFLINE);
        if (historyDays > 0) {
            site.history(Hours.after(now, -24L * historyDays), now).forEach(operation::accept);
        }
        plan();
    }

    public Result next(int hours) {
        double cpuSeconds = 0;
        double cost = 0;
        long infeasible = 0;
        for (int hour = 0; hour < hours; hour++) {
            var before = now;
            now = Hours.after(now, 1);
            site.observations(before, now, new StatusBoard()).forEach(operation::accept);
            cpuSeconds += plan();
            for (var step : operation.schedules().tailMap(now).values()) {
                cost += step.plan().assessment().expected().cost();
                infeasible += step.plan().feasible() ? 0 : 1;
            }
        }
        return new Result(cpuSeconds / hours, cost / hours, infeasible);
    }

    private double plan() {
        site.dayAhead(now).forEach(operation::accept);
        site.liveForecasts(now).forEach(operation::accept);
        double began = cpuSeconds();
        var unused = operation.plan(now, now, HORIZON_HOURS);
        return cpuSeconds() - began;
    }

    /** Of this process so far, with its compiler's and its collector's. */
    public static double cpuSeconds() {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toMillis()
                / 1e3;
    }
}
