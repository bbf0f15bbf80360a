package io.leeway.daemon.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.dispatch.Systems;
import io.leeway.dispatch.UnitsTest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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

    @Test
    void aHubIsStoredByItsKindsOfUnitAndListsThemOnlyIfItHasTwoOfAKind() {
        var halved = UnitsTest.halved(UnitsTest.FULL);
        var plans = Stream.of(UnitsTest.FULL, halved)
                .map(hub -> Systems.plan(Systems.copperPlate(90, 80, 30, hub)))
                .toList();

        assertThat(Stream.of(UnitsTest.FULL, halved, plans.get(0), plans.get(1)))
                .allSatisfy(value -> assertThat((Object) StoredJson.read(StoredJson.write(value), value.getClass()))
                        .isEqualTo(value));
        assertThat(StoredJson.write(List.of(UnitsTest.FULL, plans.get(0))))
                .asString(StandardCharsets.UTF_8)
                .contains("\"chp\":{\"maxGasMw\":4.0,", "\"boilerGasMw\":", "\"batteryMwh\":")
                .doesNotContain("\"units\"");
    }
}
