package io.leeway.format.network.internal.matpower;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import io.leeway.format.network.internal.matpower.MatlabLexer.Kind;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Evaluates the arithmetic that case files use: numbers, matrices, indexing, the five operators, a few functions. */
final class MatlabExpressions {
    /** Elements that one file may compute in all; a real case of the largest size needs a tenth of it. */
    private static final long WORK = 30_000_000;

    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "Inf",
            Double.POSITIVE_INFINITY,
            "inf",
            Double.POSITIVE_INFINITY,
            "NaN",
            Double.NaN,
            "nan",
            Double.NaN);
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sqrt",
            Math::sqrt,
            "abs",
            Math::abs,
            "exp",
            Math::exp,
            "log",
            Math::log,
            "sin",
            Math::sin,
            "cos",
            Math::cos,
            "tan",
            Math::tan,
            "asin",
            Math::asin,
            "acos",
            Math::acos,
            "atan",
            Math::atan);

    private final MatlabLexer tokens;
    private final Map<String, Matrix> variables;
    private boolean inBrackets;
    private int depth;
    private long work;

    /** Rows and columns of a matrix, counted from 0. */
    static final class Block {
        final int[] rows;
        final int[] columns;

        Block(int[] rows, int[] columns) {
            this.rows = rows;
            this.columns = columns;
        }
    }

    MatlabExpressions(MatlabLexer tokens, Map<String, Matrix> variables) {
        this.tokens = tokens;
        this.variables = variables;
    }

    Matrix expression() {
        var first = sum();
        if (!tokens.accept(":")) {
            return first;
        }
        var last = sum();
        if (first.size() != 1 || last.size() != 1) {
            throw tokens.unsupported("a range needs two numbers");
        }
        double count = Math.max(0, Math.floor(last.get(0, 0) - first.get(0, 0)) + 1);
        spend(count);
        return Matrix.row(
                first.line(0),
                IntStream.range(0, (int) count)
                        .mapToDouble(i -> first.get(0, 0) + i)
                        .toArray());
    }

    /** A name with its fields, such as mpc.bus. */
    String path(String first) {
        var path = new StringBuilder(first);
        while (tokens.accept(".")) {
            path.append('.').append(tokens.name());
        }
        return path.toString();
    }

    Matrix variable(String name) {
        var value = variables.get(name);
        if (value == null) {
            throw tokens.unsupported(
                    Words.quote(name) + " is neither a number set earlier nor a function that Leeway knows");
        }
        return value;
    }

    /** The "(rows, columns)" that follows a matrix. */
    Block block(Matrix of) {
        return nested(false, () -> {
            tokens.expect("(");
            var rows = indices(of.rows());
            tokens.expect(",");
            var columns = indices(of.columns());
            tokens.expect(")");
            spend((double) rows.length * columns.length);
            return new Block(rows, columns);
        });
    }

    void spend(double elements) {
        work += (long) Math.min(elements, WORK + 1.0);
        if (work > WORK) {
            throw tokens.unsupported("the file computes more than the limit of " + WORK + " numbers");
        }
    }

    private int[] indices(int count) {
        if (tokens.accept(":")) {
            return IntStream.range(0, count).toArray();
        }
        var chosen = expression();
        if (chosen.values().anyMatch(index -> index != (int) index || index < 1 || index > count)) {
            throw tokens.unsupported("an index is not a whole number from 1 to " + count);
        }
        return chosen.values().mapToInt(index -> (int) index - 1).toArray();
    }

    private Matrix sum() {
        var value = product();
        while ((tokens.peek().is("+") || tokens.peek().is("-")) && !startsElement()) {
            value = tokens.take().is("+")
                    ? combine(value, product(), Double::sum)
                    : combine(value, product(), (a, b) -> a - b);
        }
        return value;
    }

    private boolean startsElement() {
        return inBrackets && tokens.peek().spaceBefore() && !tokens.peek().spaceAfter();
    }

    private Matrix product() {
        var value = signed(this::power);
        while (tokens.peek().is("*")
                || tokens.peek().is("/")
                || tokens.peek().is(".*")
                || tokens.peek().is("./")) {
            var operator = tokens.take();
            var right = signed(this::power);
            if (right.size() != 1 && (operator.is("/") || (operator.is("*") && value.size() != 1))) {
                throw tokens.unsupported("products and quotients of matrices are not supported; use .* or ./");
            }
            value = operator.text().endsWith("*")
                    ? combine(value, right, (a, b) -> a * b)
                    : combine(value, right, (a, b) -> a / b);
        }
        return value;
    }

    private Matrix signed(Supplier<Matrix> operand) {
        boolean negative = false;
        while (tokens.peek().is("-") || tokens.peek().is("+")) {
            negative ^= tokens.take().is("-");
        }
        var value = operand.get();
        spend(value.size());
        return negative ? value.map(x -> -x) : value;
    }

    private Matrix power() {
        var value = primary();
        while (tokens.peek().is("^") || tokens.peek().is(".^")) {
            boolean ofMatrices = tokens.take().is("^");
            var exponent = signed(this::primary);
            if (ofMatrices && (value.size() != 1 || exponent.size() != 1)) {
                throw tokens.unsupported("powers of matrices are not supported; use .^");
            }
            value = combine(value, exponent, Math::pow);
        }
        return value;
    }

    private Matrix primary() {
        var token = tokens.peek();
        if (token.kind() == Kind.NUMBER) {
            var number = Decimals.parse(token.text().replace('d', 'e').replace('D', 'e'));
            if (number == null) {
                throw tokens.unexpected("a number");
            }
            return Matrix.row(tokens.take().line(), number);
        }
        if (token.is("(") || token.is("[")) {
            return token.is("(") ? parenthesised() : nested(true, this::literal);
        }
        if (token.kind() != Kind.NAME) {
            throw tokens.unexpected("a number");
        }
        var name = path(tokens.name());
        if (!variables.containsKey(name) && CONSTANTS.containsKey(name)) {
            return Matrix.row(token.line(), CONSTANTS.get(name));
        }
        if (!variables.containsKey(name) && FUNCTIONS.containsKey(name)) {
            return parenthesised().map(FUNCTIONS.get(name));
        }
        var value = variable(name);
        if (!tokens.peek().is("(") || (inBrackets && tokens.peek().spaceBefore())) {
            return value;
        }
        var block = block(value);
        return value.select(block.rows, block.columns);
    }

    private Matrix parenthesised() {
        return nested(false, () -> {
            tokens.expect("(");
            var value = expression();
            tokens.expect(")");
            return value;
        });
    }

    private Matrix literal() {
        tokens.expect("[");
        var values = DoubleStream.builder();
        var lines = IntStream.builder();
        int columns = 0;
        while (!tokens.accept("]")) {
            int line = tokens.peek().line();
            int count = tokens.accept(";") || tokens.accept("\n") ? 0 : literalRow(values);
            if (count > 0 && columns > 0 && count != columns) {
                throw new SyntaxException(line, "this row has " + count + " values, but those above have " + columns);
            }
            if (count > 0) {
                columns = count;
                lines.add(line);
            }
        }
        return new Matrix(columns, values.build().toArray(), lines.build().toArray());
    }

    private int literalRow(DoubleStream.Builder values) {
        int count = 0;
        boolean separated = true;
        while (!tokens.peek().is(";")
                && !tokens.peek().is("\n")
                && !tokens.peek().is("]")) {
            if (!separated && !tokens.peek().spaceBefore()) {
                throw tokens.unexpected("a space or a comma");
            }
            var element = expression();
            if (element.rows() > 1) {
                throw tokens.unsupported("joining matrices is not supported");
            }
            element.values().forEach(values::add);
            count += element.size();
            separated = tokens.accept(",");
        }
        return count;
    }

    private Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator operator) {
        if (!left.fits(right)) {
            throw tokens.unsupported("the sizes of the two sides differ");
        }
        spend(Math.max(left.size(), right.size()));
        return left.combine(right, operator);
    }

    private <T> T nested(boolean brackets, Supplier<T> inside) {
        if (++depth > InputLimits.NESTING) {
            throw tokens.unsupported("nested deeper than the limit of " + InputLimits.NESTING + " levels");
        }
        boolean outside = inBrackets;
        inBrackets = brackets;
        var value = inside.get();
        inBrackets = outside;
        depth--;
        return value;
    }
}
