package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.atGasNode;
import static io.leeway.dispatch.Systems.copperPlate;
import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.firstHub;
import static io.leeway.dispatch.Systems.hub;
import static io.leeway.dispatch.Systems.line;
import static io.leeway.dispatch.Systems.pipe;
import static io.leeway.dispatch.Systems.plan;
import static io.leeway.dispatch.Systems.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Rating;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InfeasibleHourTest {
    private static HourPlan planBy(Method method, EnergySystem system) {
        return plan(system.withRisk(system.risk().withMethod(method)));
    }

    @ParameterizedTest
    @EnumSource
    void heatAboveCapacityRunsEverythingFlatOut(Method method) {
        var plan = planBy(
                method,
                copperPlate(
                        50, 50, 30, hub(0, 6).withConverters(Hub.Chp.of(4, 0.4, 0.5), new Hub.HeatPump(1, 3), null)));

        assertThat(plan.violations())
                .extracting(Violation::reason)
                .containsExactly("hub: 1.0 MW of heat cannot be met");
        assertThat(firstHub(plan).chpGasMw()).isCloseTo(4, within(1e-4));
        assertThat(firstHub(plan).heatPumpPowerMw()).isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void lineThatMustOverloadIsRelievedAsFarAsItCanBe(Method method) {
        var hub = hub(5, 1).withConverters(Hub.Chp.of(4, 0.4, 0.5), new Hub.HeatPump(1, 3), null);
        var plan = planBy(
                method, copperPlate(10, 10, 60, hub).withElectricity(line(0, 0, new Rating(3, Rating.Unit.MW), 1.5)));

        assertThat(plan.violations())
                .singleElement()
                .extracting(Violation::reason)
                .asString()
                .startsWith("L1: the line is overloaded by 1.2 MW");
        assertThat(firstHub(plan).chpGasMw()).isCloseTo(2, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void gasNodeThatCannotHoldPressureIsNamed(Method method) {
        var hub = atGasNode(hub(0, 4).withConverters(null, new Hub.HeatPump(0.5, 2), new Hub.Boiler(5, 1)), "G1");
        var plan = planBy(
                method,
                copperPlate(200, 10, 30)
                        .withGas(pipe(new GasNetwork.Node("G0", 1, 5), new GasNetwork.Node("G1", 4, 5), 1))
                        .withHubs(List.of(hub)));

        assertThat(plan.violations())
                .extracting(Violation::reason)
                .containsExactly(
                        "G1: 1.0 MW of the 4 MW of gas taken here cannot be delivered within the pressure limits",
                        "G1: gas pressure is 1.0 bar below its minimum");
        assertThat(firstHub(plan).heatPumpPowerMw()).isCloseTo(0.5, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void windThatTakesNoCapOverloadsItsLine(Method method) {
        var plan = planBy(
                method,
                copperPlate(50, 50, 30)
                        .withElectricity(line(0, 0, new Rating(6, Rating.Unit.MW), 1.5))
                        .withWind(site(10, false)));

        assertThat(plan.violations()).singleElement().satisfies(violation -> {
            assertThat(violation.place()).isEqualTo("L1");
            assertThat(violation.amount()).isCloseTo(0.645, within(0.005));
        });
    }

    @Test
    void gasDemandAboveTheSourcesIsNamed() {
        var plan = plan(copperPlate(50, 50, 30)
                .withGas(pipe(new GasNetwork.Node("G0", 1, 200), new GasNetwork.Node("G1", 1, 200), 102)));

        assertThat(plan.violations())
                .extracting(Violation::reason)
                .containsExactly("G0: 2.0 MW of gas cannot be supplied to its network");
    }

    @ParameterizedTest
    @EnumSource
    void loadThatCollapsesTheVoltageIsInfeasibleWithFiniteFigures(Method method) {
        var plan = planBy(method, copperPlate(50, 50, 30, hub(5, 0)).withElectricity(line(0.1, 0.1, null, 1.1)));

        assertThat(plan.violations()).extracting(Violation::place).contains("B1");
        assertThat(plan.violations().get(0).reason()).contains("the power flow has no solution", "Check the units");
        assertThat(plan.assessment().anyLimitProbability()).isEqualTo(1);
        assertThat(cost(plan)).isCloseTo(5 * 50, within(0.01));
    }

    @ParameterizedTest
    @EnumSource
    void aWrongUnitOfAnySizeIsToldAsACollapse(Method method) {
        var hub = hub(4, 1).withConverters(Hub.Chp.of(4, 0.4, 0.5), new Hub.HeatPump(1, 3), null);
        for (double impedance = 10; impedance < 1e7; impedance *= 10) {
            var system = copperPlate(110, 55, 40, hub)
                    .withElectricity(line(impedance, impedance, new Rating(4, Rating.Unit.MW), 1.05))
                    .withWind(site(6, true));
            var plan = planBy(method, system);

            assertThat(plan.violations().get(0).reason()).contains("the voltage collapses");
            assertThat(plan.assessment().expected().importMwh()).isBetween(0.0, 5.0);
            assertThat(plan.assessment().limits()).allMatch(limit -> limit.expectedExcess() < 6);
        }
    }

    @Test
    void aChpTooLargeForTheDemandIsNamedAsTheCause() {
        var chp = new Hub.Chp(5, 0.4, 0.45, 2.5, 0, 0);

        assertThat(plan(copperPlate(50, 50, 30, hub(0, 0.5).withConverters(chp, null, null)))
                        .violations())
                .singleElement()
                .extracting(Violation::reason)
                .asString()
                .startsWith("hub: 0.5 MW of heat cannot be met; at minGasMw");
    }

    @Test
    void aLargeAmountKeepsItsDigits() {
        var hub = hub(0, 2000).withConverters(null, null, new Hub.Boiler(6.6, 1));

        assertThat(plan(copperPlate(50, 50, 30, hub)).violations())
                .extracting(Violation::reason)
                .containsExactly("hub: 1993.4 MW of heat cannot be met");
    }
}
