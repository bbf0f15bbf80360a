package io.leeway.dispatch.internal.integer;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.conic.ConeProgram;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IntegerSolverTest {
    /** The least whole number that is at least 1.5. */
    private static IntegerSolver.Answer solveWith(IntegerSolver solver) {
        var program = new ConeProgram();
        program.minimise(program.variable(1.5, 9));
        return solver.solve(
                new IntegerSolver.Task(
                        new LinearModel(program.standardForm()),
                        List.of(0),
                        Map.of(),
                        Map.of(),
                        0,
                        Duration.ofHours(1)),
                () -> false);
    }

    @Test
    void aModelIsNotInfeasibleUntilItIsSoWithoutPresolve() {
        assertThat(solveWith(Highs.wrongWithPresolve()).cost()).isEqualTo(2);
    }

    @Test
    void aRunThatEndsInAnErrorProvesNothing() {
        var answer = solveWith(Highs.failing());

        assertThat(answer.values()).isNull();
        assertThat(answer.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
