package io.leeway.daemon.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StoredJsonTest {
    @Test
    void everyNumberComesBackAsItWasStored() {
        double[] numbers = DoubleStream.concat(
                        DoubleStream.of(-0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY),
                        new Random(3).longs(50_000).mapToDouble(Double::longBitsToDouble))
                .toArray();

        assertThat(StoredJson.read(StoredJson.write(numbers), double[].class)).isEqualTo(numbers);
    }
}
