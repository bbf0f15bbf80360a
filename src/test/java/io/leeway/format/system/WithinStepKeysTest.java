package io.leeway.format.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.Samples;
import io.leeway.system.internal.HeatError;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithinStepKeysTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/system-within-step.yaml");

    @Test
    void readsEveryKey() {
        var system = SystemFile.read(SAMPLE);

        assertThat(system.risk().heatAlpha()).isEqualTo(0.02);
        assertThat(system.loadErrors().heat()).isEqualTo(new HeatError(0.12, 0.7));
        assertThat(system.hubs().get(0).followers())
                .extracting(Unit::kind)
                .containsExactly(UnitKind.HEAT_PUMP, UnitKind.BOILER);
        assertThat(system.controllers().limiters())
                .containsExactly(
                        new Limiter(
                                "anm",
                                Limiter.Flow.LINE,
                                "L1",
                                0.98,
                                List.of("ridge", "roof"),
                                Limiter.Sharing.IN_ORDER,
                                true),
                        new Limiter(
                                "trafo", Limiter.Flow.LINE, "T1", 1, List.of("ridge"), Limiter.Sharing.PRO_RATA, true),
                        new Limiter(
                                "contract",
                                Limiter.Flow.EXPORT,
                                "station",
                                1,
                                List.of("ridge", "roof"),
                                Limiter.Sharing.PRO_RATA,
                                true));
        assertThat(system.controllers().curves())
                .extracting(curve -> curve.shareAt(1.04))
                .satisfiesExactly(
                        mvar -> assertThat(mvar).isCloseTo(-0.2, within(1e-9)),
                        mw -> assertThat(mw).isCloseTo(0.6, within(1e-9)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "sdShare: 0.12|sdShare: 12|5|sdShare must be from 0 to 1",
                "heatAlpha: 0.02|heatAlpha: 2|3|heatAlpha",
                "[heatPump, boiler]|[heatpumps, boiler]|19|'heatpumps'",
                "[heatPump, boiler]|[boiler, boiler]|19|twice",
                "line: L1|line: L2|12|'L2'",
                ", limitMw: 4}|}|12|has no rating",
                "holdShare: 0.98|holdShare: 98|12|holdShare",
                "sharing: in-order|sharing: lifo|12|pro-rata",
                "sites: [ridge]}|sites: [rige]}|13|'ridge'",
                "sites: [ridge]}|sites: []}|13|at least one site",
                "id: trafo|id: anm|13|already a limiter",
                "export: station|export: site|14|grid connection",
                "[[1.01, 0], [1.04, -0.2]]|[[0, 1.01], [-0.2, 1.04]]|24|voltage first",
                "[[1.01, 0], [1.04, -0.2]]|[[1.01, 0], [1.04, 0.2]]|24|rises with the voltage",
                "[[1.02, 1], [1.06, 0.2]]|[[1.02, 100], [1.06, 20]]|25|from 0 to 1",
                "[[1.02, 1], [1.06, 0.2]]|[[1.02, 1]]|25|2 to 20 pairs"
            })
    void aMistakeIsNamedWithItsLine(String good, String bad, int line, String cause) {
        var text = Samples.edited(SAMPLE, good, bad);

        assertThat(Samples.problems(() -> SystemFile.parse("s.yaml", text)))
                .first()
                .asString()
                .startsWith("s.yaml:" + line + ": ")
                .contains(cause);
    }
}
