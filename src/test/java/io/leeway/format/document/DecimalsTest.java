package io.leeway.format.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Java's own parser is the independent answer. */
class DecimalsTest {
    private static final String SYMBOLS = "0123456789.-+eE";
    private static final int TRIALS = 50_000;

    private final Random random = new Random(7);

    @Test
    void anyRunOfDigitsAndSignsReadsAsJavaReadsItOrNotAtAll() {
        for (int trial = 0; trial < TRIALS; trial++) {
            var text = random.ints(1 + random.nextInt(8), 0, SYMBOLS.length())
                    .mapToObj(at -> SYMBOLS.substring(at, at + 1))
                    .collect(Collectors.joining());

            assertThat(Decimals.parse(text)).as(text).isEqualTo(asJavaReads(text));
        }
    }

    @Test
    void everyDoubleReadsBackWhole() {
        random.longs(TRIALS)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Decimals.parse(Double.toString(value))).isEqualTo(value));
    }

    @Test
    void aNumberHalfwayBetweenTwoDoublesRoundsAsInJava() {
        random.doubles(TRIALS, 1, 1000).forEach(value -> {
            var halfway = new BigDecimal(value)
                    .add(new BigDecimal(Math.ulp(value) / 2))
                    .toPlainString();

            assertThat(Decimals.parse(halfway)).as(halfway).isEqualTo(Double.parseDouble(halfway));
        });
    }

    private static Double asJavaReads(String text) {
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? value : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
