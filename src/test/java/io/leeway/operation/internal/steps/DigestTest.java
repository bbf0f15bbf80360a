package io.leeway.operation.internal.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.system.Method;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class DigestTest {
    private record Shy(double mw) {
        @Override
        public String toString() {
            return "a unit";
        }
    }

    private static long of(Object value) {
        return new Digest().addValue(value).value();
    }

    @Test
    void itGoesByValuesAndNotByTheirText() {
        assertThat(of(new Shy(1))).isEqualTo(of(new Shy(1))).isNotEqualTo(of(new Shy(2)));
        assertThat(of(List.of("a, b"))).isNotEqualTo(of(List.of("a", "b")));
        assertThat(of(new TreeMap<>(Map.of("a", 1, "b", 2))))
                .isEqualTo(of(new TreeMap<>(Map.of("a", 1, "b", 2)).descendingMap()));
        assertThatThrownBy(() -> of(new Object())).hasMessageContaining("Cannot digest a java.lang.Object");
    }

    /** Digests are stored. If this one must change, so must the number of the method. */
    @Test
    void itIsTheSameInEveryRunAndRelease() {
        assertThat(of(List.of(new Shy(1.5), "hub", true, Instant.EPOCH, ZoneOffset.UTC, Method.FIRM, Map.of("a", 1))))
                .isEqualTo(-3437083708646053154L);
    }
}
