package io.leeway.dispatch.internal.integer;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Solves a linear model with some variables held to whole numbers. On one thread, so that its answer is always the same. */
public final class IntegerSolver {
    /** A day's search nearly always ends at the root; this bounds the rest by work and not by the clock. */
    private static final int MOST_NODES = 1000;

    /** Its heuristics recurse, and native code that overflows its stack ends the process. */
    private static final long STACK_BYTES = 64L << 20;

    private static final long POLL_MILLIS = 20;

    /** Restarts and these heuristics took most of the time on days of real plant, and found nothing that the rest did not. */
    private static final Map<String, String> OPTIONS = Map.of(
            "threads", "1",
            "mip_rel_gap", "1e-7",
            "mip_max_nodes", String.valueOf(MOST_NODES),
            "mip_allow_restart", "false",
            "mip_detect_symmetry", "false",
            "mip_heuristic_run_rins", "false",
            "mip_heuristic_run_feasibility_jump", "false",
            "mip_heuristic_run_root_reduced_cost", "false");

    private static final Answer NOTHING_KNOWN =
            new Answer(null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, false);

    private final HighsLibrary library;

    IntegerSolver(HighsLibrary library) {
        this.library = library;
    }

    private static final class Loaded {
        static final Optional<IntegerSolver> SOLVER = HighsLibrary.load().map(IntegerSolver::new);
    }

    /** Empty where the native library cannot be loaded. */
    public static Optional<IntegerSolver> ifAvailable() {
        return Loaded.SOLVER;
    }

    /**
     * One search.
     *
     * @param whole the columns that must be whole numbers
     * @param fixed values by column
     * @param start values of some whole columns, from which a first solution is sought
     * @param gap how far above the bound a solution may be
     */
    public record Task(
            LinearModel model,
            Collection<Integer> whole,
            Map<Integer, Double> fixed,
            Map<Integer, Double> start,
            double gap,
            Duration time) {}

    /**
     * What a search found.
     *
     * @param values of every column; absent if no solution was found
     * @param bound no solution costs less; infinite if there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Answer(double @Nullable [] values, double cost, double bound, boolean outOfTime) {}

    /** Throws a {@link CancellationException}, once the search has stopped, if the thread is interrupted or the plan cancelled. */
    public Answer solve(Task task, BooleanSupplier cancelled) {
        var stop = new AtomicBoolean();
        var run = new FutureTask<>(() -> run(task, stop));
        var thread = new Thread(null, run, "leeway-highs", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    stop.compareAndSet(false, interrupted || cancelled.getAsBoolean());
                    return finished(run.get(POLL_MILLIS, TimeUnit.MILLISECONDS), stop.get());
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (TimeoutException stillRunning) {
                    // Looks again whether the plan is still wanted.
                } catch (ExecutionException e) {
                    throw new IllegalStateException("The mixed-integer solver failed", e.getCause());
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Answer finished(Answer answer, boolean stopped) {
        if (stopped) {
            throw new CancellationException("the plan was interrupted");
        }
        return answer;
    }

    /** The presolve of HiGHS 1.12 calls some feasible models infeasible (its issue 2585), so that answer is checked without it. */
    private Answer run(Task task, AtomicBoolean stop) {
        long deadline = System.nanoTime() + task.time().toNanos();
        // HiGHS starts its own clock again after it has completed a partial start, and so may take twice its time.
        BooleanSupplier stopped = () -> stop.get() || System.nanoTime() - deadline > 0;
        var answer = run(task, stopped, "choose");
        return answer.bound() == Double.POSITIVE_INFINITY ? run(task, stopped, "off") : answer;
    }

    private Answer run(Task task, BooleanSupplier stopped, String presolve) {
        HighsLibrary.Progress progress =
                (type, message, state, reply, userData) -> reply.setInt(0, stopped.getAsBoolean() ? 1 : 0);
        var highs = library.Highs_create();
        try {
            set(highs, "output_flag", "false");
            OPTIONS.forEach((option, value) -> set(highs, option, value));
            set(highs, "presolve", presolve);
            set(highs, "mip_abs_gap", String.valueOf(task.gap()));
            set(highs, "time_limit", String.valueOf(Math.max(0, task.time().toMillis()) / 1000.0));
            if (!pass(highs, task)) {
                return NOTHING_KNOWN;
            }
            library.Highs_setCallback(highs, progress, null);
            library.Highs_startCallback(highs, HighsLibrary.MIP_INTERRUPT);
            return library.Highs_run(highs) == HighsLibrary.ERROR
                    ? NOTHING_KNOWN
                    : answer(highs, task.model().columns());
        } finally {
            library.Highs_destroy(highs);
            Reference.reachabilityFence(progress);
        }
    }

    private void set(Pointer highs, String option, String value) {
        if (library.Highs_setStringOptionValue(highs, option, value) == HighsLibrary.ERROR) {
            throw new IllegalStateException("HiGHS refuses " + option + " = " + value);
        }
    }

    /** False if HiGHS refuses the model, as it does numbers that are too large. */
    private boolean pass(Pointer highs, Task task) {
        var model = task.model();
        double[] least = model.least.clone();
        double[] most = model.most.clone();
        task.fixed().forEach((column, value) -> {
            least[column] = value;
            most[column] = value;
        });
        int[] whole = new int[model.columns()];
        task.whole().forEach(column -> whole[column] = 1);
        var rows = model.rows;
        int[] start = new int[rows.size() + 1];
        for (int row = 0; row < rows.size(); row++) {
            start[row + 1] = start[row] + rows.get(row).columns().length;
        }
        int status = library.Highs_passMip(
                highs,
                model.columns(),
                rows.size(),
                start[rows.size()],
                HighsLibrary.ROW_WISE,
                HighsLibrary.MINIMISE,
                model.offset,
                model.cost,
                least,
                most,
                rows.stream().mapToDouble(LinearModel.Row::least).toArray(),
                rows.stream().mapToDouble(LinearModel.Row::most).toArray(),
                start,
                rows.stream().flatMapToInt(row -> Arrays.stream(row.columns())).toArray(),
                rows.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.weights()))
                        .toArray(),
                whole);
        if (status != HighsLibrary.ERROR && !task.start().isEmpty()) {
            int[] given = task.start().keySet().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray();
            library.Highs_setSparseSolution(
                    highs,
                    given.length,
                    given,
                    Arrays.stream(given).mapToDouble(task.start()::get).toArray());
        }
        return status != HighsLibrary.ERROR;
    }

    private Answer answer(Pointer highs, int columns) {
        int status = library.Highs_getModelStatus(highs);
        boolean outOfTime = status == HighsLibrary.MODEL_TIME_LIMIT || status == HighsLibrary.MODEL_INTERRUPTED;
        int[] found = new int[1];
        library.Highs_getIntInfoValue(highs, "primal_solution_status", found);
        if (found[0] != HighsLibrary.SOLUTION_FEASIBLE) {
            double bound =
                    status == HighsLibrary.MODEL_INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            return new Answer(null, Double.POSITIVE_INFINITY, bound, outOfTime);
        }
        double[] values = new double[columns];
        library.Highs_getSolution(highs, values, null, null, null);
        return new Answer(values, info(highs, "objective_function_value"), info(highs, "mip_dual_bound"), outOfTime);
    }

    private double info(Pointer highs, String name) {
        double[] value = new double[1];
        library.Highs_getDoubleInfoValue(highs, name, value);
        return value[0];
    }
}
