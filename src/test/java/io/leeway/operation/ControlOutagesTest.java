package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.physics.Setpoints;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A farm at the end of a weak line, whose bus is above its band in a strong wind unless something is done. */
class ControlOutagesTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);
    private static final String TEXT = """
id: small
prices: {import: 100, export: 100}
electricity:
  baseKv: 11
  grid: {bus: B1, voltagePu: 1.03, tapChanger: {stepPu: 0.01, steps: 3, moveCost: %s}}
  voltagePu: {min: 0.95, max: 1.06}
  lines: [{id: L, from: B1, to: B2, rOhm: 2, xOhm: 2}]
wind:
  sites:
    - {id: farm, bus: B2, ratedMw: 6, cutInMs: 2, ratedMs: 12, cutOutMs: 25, minPowerFactor: 0.98, forecastMs: 11, error: {distribution: normal, sd: 1}}
""";

    private Operation operation = withMoveCost(0);

    private static Operation withMoveCost(double cost) {
        return new Operation(SystemFile.parse("weak.yaml", TEXT.formatted(cost)), OperationSettings.OFFLINE);
    }

    private void tell(AssetUnit unit, String id, Instant start, Double available, Double reactive, Double position) {
        operation.accept(new Asset(
                "small",
                start,
                unit,
                id,
                List.of(new AssetValue(start, available, null, null, null, null, null, reactive, position, null))));
    }

    private Setpoints planned(Instant now) {
        operation.plan(now, Hours.startOf(now), 1);
        return operation.schedules().get(Hours.startOf(now)).plan().setpoints();
    }

    @Test
    void aMoveIsPaidOnceAndTheNextPlanStartsFromWhereItLeftTheTap() {
        operation = withMoveCost(2);

        assertThat(planned(T).grids().get(0).position()).isEqualTo(-3);
        assertThat(planned(NEXT).grids().get(0).position()).isEqualTo(-3);
        assertThat(operation.schedules().values())
                .map(step -> step.plan().assessment().expected().startCost())
                .containsExactly(6.0, 0.0);
    }

    @Test
    void aTapChangerThatFailsStaysWhereItWasToldUntilAReadingSaysOtherwise() {
        var healthy = planned(T);
        tell(AssetUnit.TAP_CHANGER, "B1", T, 0.0, null, null);
        assertThat(planned(T.plusSeconds(600)).grids()).isEqualTo(healthy.grids());

        tell(AssetUnit.TAP_CHANGER, "B1", T.plusSeconds(900), null, null, 1.0);
        var stuck = planned(T.plusSeconds(960));

        assertThat(stuck.grids().get(0).position()).isEqualTo(1);
        assertThat(stuck.wind().get(0).limitMw())
                .isLessThan(healthy.wind().get(0).limitMw());
    }

    @Test
    void aFarmThatLosesItsReactiveControlIsCappedLowerAtOnce() {
        var healthy = planned(T).wind().get(0);
        tell(AssetUnit.WIND, "farm", T, null, 0.0, null);

        var revised = planned(T.plusSeconds(600)).wind().get(0);

        assertThat(healthy.mvarPerMw()).isNegative();
        assertThat(revised.mvarPerMw()).isZero();
        assertThat(revised.limitMw()).isLessThan(healthy.limitMw());
    }

    @Test
    void aTapChangerOrAPositionThatDoesNotExistIsRefused() {
        assertThatThrownBy(() -> tell(AssetUnit.TAP_CHANGER, "B2", T, 0.0, null, null))
                .hasMessageContaining("unknown tap changer \"B2\"");
        assertThatThrownBy(() -> tell(AssetUnit.TAP_CHANGER, "B1", T, null, null, 4.0))
                .hasMessageContaining("which has -3 to 3");
    }
}
