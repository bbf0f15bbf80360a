package io.leeway.link.internal.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.link.internal.point.Bounds;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModbusPointTest {
    /** The bounds are those that a link file allows for the point. */
    @ParameterizedTest
    @EnumSource(RegisterType.class)
    void whatIsWrittenLiesWithinTheRatingAndNearThePlan(RegisterType type) {
        var random = new Random(type.name().hashCode());
        for (int round = 0; round < 5000; round++) {
            double scale = Math.pow(10, random.nextInt(-3, 3)) * random.nextInt(1, 4);
            var point = new ModbusPoint(
                    ModbusPoint.Table.REGISTER,
                    0,
                    type,
                    random.nextBoolean() ? ModbusPoint.WordOrder.LOW_FIRST : ModbusPoint.WordOrder.HIGH_FIRST,
                    scale,
                    null);
            double most = scale * random.nextDouble(10, Math.min(type.most, 1e6));
            boolean cap = random.nextInt(3) == 0;
            var bounds = cap
                    ? Bounds.between(0, most)
                    : type.least < 0 && random.nextBoolean()
                            ? Bounds.between(-most, most)
                            : new Bounds(0, random.nextDouble(0.8) * most, most);
            double planned = bounds.nearest(most * random.nextDouble(-2, 2));

            int[] words = point.encode(planned, bounds, cap);

            double held = point.decode(words);
            assertThat(IntStream.of(words)).hasSize(type.words).allMatch(word -> word >= 0 && word <= 0xFFFF);
            assertThat(bounds.contains(held)).as("%s within %s", held, bounds).isTrue();
            assertThat(held).isCloseTo(planned, within(scale * 1.000001));
            assertThat(!cap || held <= planned + 1e-9 * Math.max(1, planned))
                    .as("a cap of %s as %s", planned, held)
                    .isTrue();
        }
    }
}
