package io.leeway.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.conic.ConeSolution.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the solver's answers against the conditions that define them, from the program's entries alone. */
class OptimalityPropertyTest {
    private static final int PROGRAMS = 400;
    private final ConeSolver solver = new ConeSolver();

    @Test
    void optimaAreFeasibleAndHaveNoDualityGap() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            var form = new RandomProgram(seed).solvable();
            var solution = solver.solve(form);

            assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertPrimal(form, form.rightSide(), solution.primal(), seed);
            assertDual(form, form.cost(), solution.dual(), seed);
            assertThat(-Vectors.dot(form.rightSide(), solution.dual()))
                    .as("seed %d", seed)
                    .isCloseTo(solution.objective(), within(1e-6 * (1 + Math.abs(solution.objective()))));
        }
    }

    @Test
    void infeasibleProgramsComeWithACertificate() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            var form = new RandomProgram(seed).infeasible();
            var solution = solver.solve(form);

            assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            assertDual(form, new double[form.cost().length], solution.dual(), seed);
            assertThat(Vectors.dot(form.rightSide(), solution.dual())).isCloseTo(-1, within(1e-9));
        }
    }

    @Test
    void unboundedProgramsComeWithARay() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            var form = new RandomProgram(seed).unbounded();
            var solution = solver.solve(form);

            assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.UNBOUNDED);
            assertPrimal(form, new double[form.rightSide().length], solution.primal(), seed);
            assertThat(Vectors.dot(form.cost(), solution.primal())).isCloseTo(-1, within(1e-9));
        }
    }

    @Test
    void stagesChangeTheWorkAndNotTheOptimum() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            var form = new RandomProgram(seed).solvable();
            int[] starts = IntStream.concat(IntStream.of(0), new Random(seed).ints(3, 0, form.c.length + 1))
                    .sorted()
                    .toArray();
            double optimum = solver.solve(form).objective();

            var staged = solver.solve(new StandardForm(form.c, form.offset, form.a, form.b, form.cones, starts));

            assertThat(staged.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(staged.objective())
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
        }
    }

    @Test
    void reusedSymbolicWorkGivesTheSameBits() {
        var form = new RandomProgram(7).solvable();

        assertThat(solver.solve(form).primal()).isEqualTo(solver.solve(form).primal());
    }

    private static void assertPrimal(StandardForm form, double[] slack, double[] x, int seed) {
        double tolerance = 1e-6 * (1 + Vectors.norm(slack));
        form.entries().forEach(entry -> slack[entry.row()] -= entry.value() * x[entry.variable()]);
        assertThat(Vectors.norm(Arrays.copyOf(slack, form.zeroRows())))
                .as("seed %d", seed)
                .isLessThan(tolerance);
        assertThat(depthOutside(form, slack)).as("seed %d", seed).isLessThan(tolerance);
    }

    private static void assertDual(StandardForm form, double[] residual, double[] z, int seed) {
        double tolerance = 1e-6 * (1 + Vectors.norm(residual));
        form.entries().forEach(entry -> residual[entry.variable()] += entry.value() * z[entry.row()]);
        assertThat(Vectors.norm(residual)).as("seed %d", seed).isLessThan(tolerance);
        assertThat(depthOutside(form, z)).as("seed %d", seed).isLessThan(1e-9);
    }

    private static double depthOutside(StandardForm form, double[] v) {
        int row = form.zeroRows() + form.nonNegativeRows();
        double depth = -Arrays.stream(v, form.zeroRows(), row).min().orElse(0);
        for (int size : form.coneSizes()) {
            depth = Math.max(
                    depth,
                    Math.sqrt(Arrays.stream(v, row + 1, row + size)
                                    .map(value -> value * value)
                                    .sum())
                            - v[row]);
            row += size;
        }
        return depth;
    }
}
