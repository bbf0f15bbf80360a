package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.system.SystemFile;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Setpoints that no unit could follow are named, whoever made them. */
class VerifierTest {
    private static final EnergySystem SYSTEM = SystemFile.parse("s.yaml", """
            id: works
            prices: {import: 100, export: 50, gas: 40}
            electricity:
              baseKv: 20
              grid: {bus: A, tapChanger: {stepPu: 0.01, steps: 2}}
              transformers: [{id: T, from: A, to: B, rOhm: 0.01, xOhm: 0, tapChanger: {stepPu: 0.01, steps: 2}}]
            wind:
              sites:
                - {id: farm, bus: B, ratedMw: 1, cutInMs: 3, ratedMs: 12, cutOutMs: 25, minPowerFactor: 0.8,
                   curtailable: false, forecastMs: 8, error: {distribution: normal, sd: 0.1}}
            hubs:
              - id: hub
                bus: B
                load: {electricityMw: 2, heatMw: 2}
                boiler: {maxGasMw: 3, efficiency: 1}
                chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5, maxHeatRejectionMw: 0.5, minPowerFactor: 0.8}
                battery: {capacityMwh: 4, maxPowerMw: 1, initialMwh: 2, inverterMva: 1}
            """);
    private static final HourPlan PLAN = Systems.plan(SYSTEM);

    private static Setpoints hub(
            double chpMw, double boilerMw, double rejectedMw, double chpMvar, double batteryMw, double batteryMvar) {
        return PLAN.setpoints()
                .withHubs(List.of(
                        new HubSetpoint("hub", chpMw, 0, boilerMw, 0, batteryMw, 0, rejectedMw, chpMvar, batteryMvar)));
    }

    static Stream<Arguments> impossible() {
        var told = PLAN.setpoints();
        return Stream.of(
                Arguments.of(hub(1, 1.5, 0, 0, 0, 0), "hub: the CHP is set 1.0 MW below its least power"),
                Arguments.of(hub(4, 1, 1, 0, 0, 0), "hub: the heat rejection is set 0.5 MW above what it can do"),
                Arguments.of(
                        hub(0, 2.25, 0.25, 0, 0, 0), "hub: the heat rejection is set 0.25 MW above what it can do"),
                Arguments.of(
                        hub(4, 0, 0, -1.7, 0, 0), "hub: the CHP's reactive power is set 0.5 Mvar above what it can do"),
                Arguments.of(
                        hub(4, 0, 0, 0, 0.6, 0.9),
                        "hub: the battery's reactive power is set 0.1 Mvar above what it can do"),
                Arguments.of(
                        told.withSites(List.of(new Setpoints.WindCap("farm", null, 1))),
                        "farm: the site's reactive power is set 0.25 Mvar per MW above what it can do"),
                Arguments.of(
                        told.withSites(List.of(new Setpoints.WindCap("farm", 0.25, 0))),
                        "farm: the site takes no cap, and is capped 0.75 MW below its rating"),
                Arguments.of(
                        told.withGrids(List.of(new Setpoints.GridVoltage("A", 3, 1.03))),
                        "A: the tap changer is set 1.0 steps beyond what it can reach"),
                Arguments.of(
                        told.withTransformers(List.of(new Setpoints.TapSetting("T", -4, null))),
                        "T: the tap changer is set 2.0 steps beyond what it can reach"));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void aSetpointThatCannotBeFollowedIsAViolation(Setpoints told, String reason) {
        var forged = new HourPlan(
                told, PLAN.assessment(), PLAN.gas(), List.of(), PLAN.stores(), PLAN.prices(), PLAN.report(), null);

        assertThat(PLAN.violations()).isEmpty();
        assertThat(new Dispatcher().assess(Systems.hour(SYSTEM), forged).violations())
                .map(Violation::reason)
                .containsExactly(reason);
    }
}
