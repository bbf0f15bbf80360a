package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.internal.ControllerAction;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.LoadErrors;
import io.leeway.system.Prices;
import io.leeway.system.Site;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.internal.Controllers;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.VoltageCurve;
import io.leeway.system.internal.unit.UnitKind;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControllersTest {
    /** Sure to give 6 MW of a rating of 8, and 2 MW of 4. */
    private static final String SUN = """
   solar:
     sites:
       - {id: east, bus: site, ratedMw: 8, forecastMw: 6, error: {sdShare: 0}%s}
       - {id: west, bus: site, ratedMw: 4, forecastMw: 2, error: {sdShare: 0}}
   """;

    private static EnergySystem limited(String limiters, String more) {
        return Systems.behindALine("limiters: [" + limiters + "]", SUN.formatted("") + more);
    }

    private static List<ControllerAction> actions(HourPlan plan) {
        return plan.assessment().expected().controllers();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "line: L, sites: [east, west]|2.666667|0.333333",
                "line: L, sites: [west, east], sharing: in-order|1|2",
                "line: L, sites: [east, west], sharing: in-order|3|0",
                "line: L, sites: [east], holdShare: 0.9|3.5|0",
                "export: station, sites: [east, west], holdShare: 0.06|4|1"
            })
    void aLimiterTrimsItsSitesByItsRuleAndNoCapIsSent(String keys, double eastMwh, double westMwh) {
        var plan = Systems.plan(limited("{id: anm, " + keys + "}", ""));

        assertThat(plan.setpoints().sites()).allMatch(site -> site.capMw() == null);
        assertThat(plan.assessment().limits()).isEmpty();
        assertThat(plan.notes()).isEmpty();
        assertThat(plan.assessment().expected().siteCurtailmentMwh().get(0)).isCloseTo(eastMwh, within(1e-4));
        assertThat(plan.assessment().expected().siteCurtailmentMwh().get(1)).isCloseTo(westMwh, within(1e-4));
        assertThat(actions(plan)).singleElement().satisfies(action -> {
            assertThat(action.probability()).isOne();
            assertThat(action.trimmedMwh()).isCloseTo(eastMwh + westMwh, within(1e-4));
            assertThat(action.status()).isEqualTo("at-rest");
        });
    }

    @Test
    void whatALimiterCannotTrimIsCapped() {
        var plan = Systems.plan(limited("{id: anm, line: L, sites: [west]}", ""));

        assertThat(plan.feasible()).isTrue();
        assertThat(plan.setpoints().sites().get(0).limitMw()).isLessThanOrEqualTo(5.001);
        assertThat(plan.assessment().expected().exportMwh()).isCloseTo(5, within(2e-3));
    }

    @Test
    void aBackstopAboveTheRatingLeavesTheLimitToCaps() {
        var plan = Systems.plan(limited("{id: anm, line: L, holdShare: 1.2, sites: [east, west]}", ""));

        assertThat(plan.assessment().expected().exportMwh()).isCloseTo(5, within(2e-3));
        assertThat(actions(plan).get(0).probability()).isZero();
    }

    @Test
    void aHubTakesThePowerThatWouldBeTrimmed() {
        var hub =
                "hubs: [{id: works, bus: site, load: {heatMw: 4}, boiler: {maxGasMw: 5, efficiency: 1}, electricBoiler: {maxPowerMw: 5, efficiency: 1}}]";

        var plan = Systems.plan(limited("{id: anm, line: L, sites: [east, west]}", hub));

        // Gas at 40 is cheaper than export at 50, but not than power that would be lost.
        assertThat(Systems.firstHub(plan).inputMw(UnitKind.ELECTRIC_BOILER)).isCloseTo(3, within(0.02));
        assertThat(Systems.cost(plan)).isCloseTo(40 - 5 * 50, within(0.2));
    }

    @Test
    void aPremiumThatWouldBeTrimmedCountsForTheHub() {
        var hub =
                "hubs: [{id: works, bus: site, load: {heatMw: 2}, heatSource: {maxHeatMw: 5}, electricBoiler: {maxPowerMw: 5, efficiency: 1, upkeepPerMwh: 10}}]";
        DoubleUnaryOperator takenAtPremium = premium -> Systems.firstHub(Systems.plan(Systems.behindALine(
                        "limiters: [{id: anm, line: L, sites: [east]}]",
                        SUN.formatted(", premiumPerMwh: " + premium) + hub)))
                .inputMw(UnitKind.ELECTRIC_BOILER);

        assertThat(takenAtPremium.applyAsDouble(5)).isZero();
        assertThat(takenAtPremium.applyAsDouble(15)).isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.0001})
    void aVoltWattCurveRestsWhereItCrossesTheLineHoweverSteep(double widthPu) {
        // At 1 kV, a resistance r alone gives P = V (V - 1) / r.
        var system = Systems.copperPlate(60, 50, 40)
                .withElectricity(Systems.line(0.01, 0, null, 1.5))
                .withSolar(new SolarFleet(List.of(new SolarSite("sun", "B1", 10, true, 10, 0, 1)), 0))
                .withControllers(Controllers.NONE.withCurves(List.of(new VoltageCurve(
                        "sun",
                        VoltageCurve.Kind.VOLT_WATT,
                        List.of(new VoltageCurve.Point(1.03, 1), new VoltageCurve.Point(1.03 + widthPu, 0))))));
        double voltagePu = new BrentSolver(1e-12)
                .solve(99, v -> v * (v - 1) / 0.01 - 10 * (1 - (v - 1.03) / widthPu), 1.03, 1.03 + widthPu);

        var plan = Systems.plan(system);

        assertThat(actions(plan)).singleElement().satisfies(action -> {
            assertThat(action.status()).isEqualTo("at-rest");
            assertThat(10 - action.trimmedMwh()).isCloseTo(voltagePu * (voltagePu - 1) / 0.01, within(1e-3));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aControllerThatKeepsAnotherLimitHidesNoCheaperCaps(boolean curves) {
        var free = Systems.example("six-hub-export").withLoadErrors(new LoadErrors(0.08, List.of()));
        var windy = free.withPrices(new Prices("GBP", 40, 32, 30, 0))
                .withWind(free.wind()
                        .withSites(free.wind().sites().stream()
                                .map(site -> site.withForecastMs(9.5))
                                .toList()));
        var limiter =
                new Limiter("anm", Limiter.Flow.LINE, "L23", 0.95, List.of("wind4"), Limiter.Sharing.PRO_RATA, true);

        var voltWatt = Stream.of("wind4", "wind5")
                .map(site -> new VoltageCurve(
                        site,
                        VoltageCurve.Kind.VOLT_WATT,
                        List.of(new VoltageCurve.Point(1.02, 1), new VoltageCurve.Point(1.06, 0.3))));

        var plan = Systems.plan(windy.withControllers(
                curves
                        ? Controllers.NONE.withCurves(voltWatt.toList())
                        : Controllers.NONE.withLimiters(List.of(limiter))));

        assertThat(plan.violations()).isEmpty();

        assertThat(Systems.cost(plan)).isLessThan(Systems.cost(Systems.plan(windy)) + 0.5);
    }

    @Test
    void controllersThatWorkAgainstEachOtherAreNamed() {
        // The curve draws so much at so small a rise that the line's apparent power is over until the limiter has
        // undone the rise.
        var built = new RandomSystem(38).build();
        var curve = new VoltageCurve(
                "site0",
                VoltageCurve.Kind.VOLT_VAR,
                List.of(new VoltageCurve.Point(1.01, 0), new VoltageCurve.Point(1.0101, -1)));
        var system = built.withControllers(new Controllers(
                List.of(new Limiter(
                        "anm", Limiter.Flow.LINE, "L1", 0.6, List.of("site0"), Limiter.Sharing.PRO_RATA, true)),
                List.of(curve)));
        var step = Systems.hour(system);

        var plan = new Dispatcher()
                .plan(List.of(new HourProblem(system, step.samples().head(256))))
                .get(0);

        assertThat(actions(plan)).extracting(ControllerAction::status).containsOnly("no-rest");
        assertThat(plan.assessment().anyLimitProbability())
                .isGreaterThanOrEqualTo(actions(plan).get(0).restlessProbability());
        assertThat(plan.violations())
                .anyMatch(violation -> violation.reason().startsWith("anm: the limiter comes to no rest in "));
    }

    static LongStream seeds() {
        return LongStream.range(300, 300 + Long.getLong("leeway.seeds", 9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void riskAndCostAreTrueWithALimiterOrCurvesOnUnseenWind(long seed) {
        var built = new RandomSystem(seed).build();
        var ids = built.sites().stream().map(Site::id).toList();
        var curves = ids.stream()
                .flatMap(id -> Stream.of(
                        new VoltageCurve(
                                id,
                                VoltageCurve.Kind.VOLT_VAR,
                                List.of(new VoltageCurve.Point(1, 0), new VoltageCurve.Point(1.06, -0.15))),
                        new VoltageCurve(
                                id,
                                VoltageCurve.Kind.VOLT_WATT,
                                List.of(new VoltageCurve.Point(1.02, 1), new VoltageCurve.Point(1.15, 0.2)))));
        var limiter = new Limiter(
                "anm",
                Limiter.Flow.EXPORT,
                "B0",
                0.99,
                ids,
                seed % 2 == 0 ? Limiter.Sharing.PRO_RATA : Limiter.Sharing.IN_ORDER,
                true);
        var system = built.withLoadErrors(new LoadErrors(0.1, List.of()))
                .withElectricity(
                        built.electricity().withGrids(List.of(new ElectricNetwork.GridConnection("B0", 1, 10, 2))))
                .withControllers(
                        seed % 3 == 0
                                ? Controllers.NONE.withCurves(curves.toList())
                                : Controllers.NONE.withLimiters(List.of(limiter)));

        var plan = Systems.plan(system);

        assertThat(plan.violations()).isEmpty();
        assertThat(actions(plan)).allMatch(action -> action.status().equals("at-rest"));
        IndependentReplay.assertRiskAndCostAreTrue(system, plan);
    }
}
