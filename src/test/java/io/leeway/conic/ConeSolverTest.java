package io.leeway.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.conic.ConeSolution.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConeSolverTest {
    private final ConeProgram program = new ConeProgram();

    private ConeSolution solve() {
        return new ConeSolver().solve(program.standardForm());
    }

    @Test
    void linearProgramHasItsVertexAndShadowPrices() {
        var x = program.nonNegative();
        var y = program.nonNegative();
        var demand = program.equal(x.plus(y), 3);
        var capacity = program.atMost(x, 1);
        program.minimise(x.times(2).plus(5, y).plus(7));

        var solution = solve();

        assertThat(solution.objective()).isCloseTo(19, within(1e-6));
        assertThat(solution.value(y)).isCloseTo(2, within(1e-6));
        assertThat(solution.price(demand)).isCloseTo(5, within(1e-6));
        assertThat(solution.price(capacity)).isCloseTo(3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, OPTIMAL", "1.5, INFEASIBLE"})
    void lineMeetsTheUnitDiscOrMissesIt(double sum, Status expected) {
        var x = program.variable();
        var y = program.variable();
        program.normAtMost(List.of(x, y), Expression.constant(1));
        program.equal(x.plus(y), sum);
        program.minimise(x);

        assertThat(solve().status()).isEqualTo(expected);
    }

    @Test
    void parabolaHasItsMinimum() {
        var x = program.variable();
        var square = program.variable();
        program.squaresAtMost(List.of(x), square, Expression.constant(1));
        program.minimise(square.plus(-6, x));

        assertThat(solve().objective()).isCloseTo(-9, within(1e-6));
    }

    @Test
    void costWithNoFloorIsUnbounded() {
        program.minimise(program.nonNegative().times(-1));

        assertThat(solve().status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void repeatedEqualitiesDoNoHarm() {
        var x = program.nonNegative();
        program.equal(x, 2);
        program.equal(x.times(3), 6);
        program.equal(Expression.ZERO, 0);
        program.minimise(x);

        assertThat(solve().objective()).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2, OPTIMAL", "0.5, INFEASIBLE"})
    void programWithoutVariablesIsJudgedByItsConstants(double bound, Status expected) {
        program.atMost(Expression.constant(1), bound);

        assertThat(solve().status()).isEqualTo(expected);
    }
}
