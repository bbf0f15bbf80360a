package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.physics.PowerFlow;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A farm with 10 MW available behind a transformer of 0.01 p.u. resistance. With E at no load and the voltage at its
 * limit of 1.05 p.u., the farm delivers 1.05 (1.05 - E) / 0.01 MW. The replay allows 1e-4 p.u. more, or 0.011 MW.
 */
class TransformerTapTest {
    private static EnergySystem system(String tapChanger) {
        return SystemFile.parse("s.yaml", """
                id: taps
                prices: {import: 100, export: 100}
                electricity:
                  baseKv: 1
                  voltagePu: {min: 0.9, max: 1.05}
                  grid: {bus: A}
                  transformers: [{id: T, from: A, to: B, rOhm: 0.01, xOhm: 0, tapChanger: {%s}}]
                wind:
                  sites:
                    - {id: farm, bus: B, ratedMw: 10, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: true,
                       forecastMs: 18, error: {distribution: normal, sd: 0.1}}
                """.formatted(tapChanger));
    }

    private static void assertCapAt(HourPlan plan, double noLoadPu) {
        assertThat(plan.violations()).isEmpty();
        assertThat(plan.setpoints().wind().get(0).capMw()).isCloseTo(105 * (1.05 - noLoadPu), within(0.02));
    }

    @Test
    void aFixedTapIsToldNothing() {
        var plan = plan(system("control: fixed, stepPu: 0.01, steps: 2, position: 1"));

        assertCapAt(plan, 1 / 1.01);
        assertThat(plan.setpoints().transformers()).isEmpty();
    }

    @Test
    void aScheduledTapMakesRoomForTheWindAndSaysWhatThatSaves() {
        var plan = plan(system("stepPu: 0.01, steps: 2"));

        assertThat(plan.setpoints().transformers()).containsExactly(new Setpoints.TapSetting("T", 2, null));
        assertCapAt(plan, 1 / 1.02);
        assertThat(plan.savings()).extracting(ControlSaving::control).containsExactly(ControlSaving.Kind.TAP_CHANGERS);
    }

    /** A step is worth about 1 MW, or 100 an hour. */
    @Test
    void aMoveIsMadeOnlyIfItPaysOverTheHorizonAndIsChargedOnce() {
        var dear = system("stepPu: 0.01, steps: 1, moveCost: 150");
        var threeHours = plan(List.of(dear, dear, dear));

        assertCapAt(plan(dear), 1);
        threeHours.forEach(plan -> assertCapAt(plan, 1 / 1.01));
        assertThat(cost(threeHours.get(0)) - cost(threeHours.get(1))).isCloseTo(150, within(1.0));
    }

    @Test
    void theNextStepStartsWhereTheTapWasLeft() {
        var system = system("stepPu: 0.01, steps: 2");
        var next = Systems.hour(system).after(plan(system).setpoints());

        assertThat(next.system().electricity().branches().get(0).tap()).isCloseTo(1.02, within(1e-12));
    }

    @Test
    void aRegulatorStepsInEachOutcomeUntilItIsWithinItsDeadband() {
        var system = system("stepPu: 0.02, steps: 3, targetPu: 1, deadbandPu: 0.012");
        var free = new Setpoints(List.of(), List.of(new Setpoints.WindCap("farm", null)), List.of());

        // V = (E + sqrt(E² + 0.04 P)) / 2. At 1 MW it rests; at 4 MW it needs two steps; at 13 MW it runs out of them.
        assertThat(PowerFlow.at(system, free, 1).buses().get(1).voltagePu()).isCloseTo(voltage(1, 1), within(1e-8));
        assertThat(PowerFlow.at(system, free, 4).buses().get(1).voltagePu())
                .isCloseTo(voltage(1 / 1.04, 4), within(1e-8));
        assertThat(PowerFlow.at(system, free, 13).buses().get(1).voltagePu())
                .isCloseTo(voltage(1 / 1.06, 13), within(1e-8));
        assertThat(Replay.assess(system, free, new WindSamples(new double[][] {{1, 4, 10, 13}}))
                        .anyLimitProbability())
                .isEqualTo(0.25);
    }

    @Test
    void aRegulatorsTargetIsLoweredUntilTheWindFits() {
        var plan = plan(system("stepPu: 0.01, steps: 9, targetPu: 1.07, deadbandPu: 0.006, targetSteps: 5"));

        assertThat(plan.violations()).isEmpty();
        assertThat(plan.setpoints().transformers().get(0).targetPu()).isBetween(1.02, 1.05);
        assertThat(plan.assessment().expected().curtailmentMwh()).isCloseTo(0, within(0.01));
    }

    private static double voltage(double noLoadPu, double mw) {
        return (noLoadPu + Math.sqrt(noLoadPu * noLoadPu + 0.04 * mw)) / 2;
    }
}
