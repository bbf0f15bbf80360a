package io.leeway.daemon.internal.writing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private long nanos = Long.MAX_VALUE - 1_000_000_000L;
    private final RateLimit limit = new RateLimit(() -> nanos);

    private long admittedOfAHundred(String user, int afterSeconds) {
        nanos += afterSeconds * 1_000_000_000L;
        return IntStream.range(0, 100).filter(request -> limit.admits(user)).count();
    }

    @Test
    void eachUserHasABurstOfThirtyThatRefillsByOneASecond() {
        assertThat(admittedOfAHundred("ann", 0)).isEqualTo(30);
        assertThat(admittedOfAHundred("bob", 0)).isEqualTo(30);
        assertThat(admittedOfAHundred("ann", 5)).isEqualTo(5);
        assertThat(admittedOfAHundred("ann", 3600)).isEqualTo(30);
    }
}
