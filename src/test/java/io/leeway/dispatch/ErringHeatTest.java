package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.internal.program.RunState;
import io.leeway.format.system.SystemFile;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Replay;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.LoadErrors;
import io.leeway.system.Method;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.internal.HeatError;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import io.leeway.wind.StatedWind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErringHeatTest {
    /** Quantiles of the normal distribution, and the mean of its positive part. */
    private static final double Z95 = 1.644854;

    private static final double Z99 = 2.326348;
    private static final double MEAN_ABOVE = 0.398942;

    private static final String PUMP = "{id: pump, kind: heatPump, maxPowerMw: 1, cop: 3}";
    private static final String BOILER = "{id: boiler, kind: boiler, maxGasMw: 3, efficiency: 1}";

    private static EnergySystem works(double heatMw, String more, String... units) {
        return Systems.behindALine(
                "",
                "heatError: {sdShare: 0.1}\nhubs: [{id: works, bus: site, load: {heatMw: %s}, %s units: [%s]}]"
                        .formatted(heatMw, more, String.join(", ", units)));
    }

    private static double mw(HourPlan plan, String unit) {
        return Systems.firstHub(plan).units().stream()
                .filter(told -> told.unit().name().equals(unit))
                .mapToDouble(UnitSetpoint::inputMw)
                .sum();
    }

    private static double probability(HourPlan plan, LimitKind kind) {
        return plan.assessment().limits().stream()
                .filter(limit -> limit.kind() == kind)
                .mapToDouble(LimitRisk::probability)
                .sum();
    }

    @Test
    void theOnlyFollowerIsHeldBackByTheErrorsQuantile() {
        var plan = Systems.plan(works(2.8, "follows: [pump],", PUMP, BOILER));

        assertThat(3 * mw(plan, "pump")).isCloseTo(3 - Z99 * 0.28, within(0.005));
        assertThat(probability(plan, LimitKind.HEAT_SHORT)).isBetween(0.009, 0.01);
        assertThat(plan.feasible()).isTrue();
        assertThat(plan.prices().limits()).singleElement().satisfies(limit -> {
            assertThat(limit.kind()).isEqualTo("heat-short");
            assertThat(limit.costPerUnit()).isCloseTo(40 - 20, within(0.5));
        });
    }

    @Test
    void whatFollowsIsPaidForInEveryOutcome() {
        // By default the boiler takes what is above the forecast. It is off, so the heat pump gives way to what is
        // below.
        var plan = Systems.plan(works(2, "", PUMP, BOILER));

        assertThat(mw(plan, "boiler")).isZero();
        assertThat(plan.assessment().expected().gasMwh()).isCloseTo(0.2 * MEAN_ABOVE, within(1e-3));
        assertThat(Systems.cost(plan)).isCloseTo(2 * 20 + (40 - 20) * 0.2 * MEAN_ABOVE, within(0.02));
        assertThat(plan.assessment().limits()).isEmpty();
    }

    @Test
    void aUnitWithAMinimumLoadIsStartedForItsRoom() {
        var standby = "{id: boiler, kind: boiler, maxGasMw: 3, minGasMw: 0.3, efficiency: 1}";

        assertThat(mw(Systems.plan(works(2.8, "", PUMP, standby)), "boiler")).isCloseTo(0.3, within(1e-3));
        assertThat(mw(Systems.plan(works(2.3, "", PUMP, standby)), "boiler")).isZero();
    }

    @Test
    void anEngineRunsFarEnoughAboveItsMinimumOrThrowsHeatAway() {
        var engine =
                "{id: engine, kind: chp, maxGasMw: 4, minGasMw: 1.9, electricEfficiency: 0.4, heatEfficiency: 0.5%s}";

        var stuck = Systems.plan(works(1, "", engine.formatted("")));
        var vented = Systems.plan(works(1, "", engine.formatted(", maxHeatRejectionMw: 0.3")));

        assertThat(probability(stuck, LimitKind.HEAT_SURPLUS)).isCloseTo(0.305, within(0.005));
        assertThat(stuck.violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.reason())
                        .startsWith("works: the units that follow the heat demand still give 0.18"));
        assertThat(vented.feasible()).isTrue();
        assertThat(probability(vented, LimitKind.HEAT_SURPLUS)).isLessThan(0.001);
    }

    @Test
    void aLineFeelsTheHeatPumpThatFollows() {
        var sunny = works(1.5, "", PUMP)
                .withSolar(new SolarFleet(List.of(new SolarSite("sun", "site", 10, true, 10, 0, 1)), 0));

        var plan = Systems.plan(sunny);

        assertThat(plan.setpoints().solar().get(0).limitMw()).isCloseTo(5.5 - Z95 * 0.05, within(0.002));
        assertThat(probability(plan, LimitKind.LINE)).isBetween(0.048, 0.05);
    }

    @Test
    void aGasPressureIsKeptAsTheBoilerFollows() {
        // The pipe carries 3 MW from 5 down to 4 bar.
        var burner = Systems.atGasNode(
                Systems.hub(0, 4).withConverters(null, new Hub.HeatPump(1, 2), new Hub.Boiler(9, 1)), "G1");
        var system = Systems.copperPlate(100, 100, 30)
                .withGas(Systems.pipe(new GasNetwork.Node("G0", 1, 5), new GasNetwork.Node("G1", 4, 5), 0))
                .withHubs(List.of(burner))
                .withLoadErrors(LoadErrors.NONE.withHeat(new HeatError(0.1, 0)));

        var plan = Systems.plan(system);

        assertThat(Systems.firstHub(plan).boilerGasMw()).isCloseTo(3 - Z99 * 0.4, within(0.01));
        assertThat(probability(plan, LimitKind.GAS_PRESSURE_LOW)).isBetween(0.009, 0.01);
        assertThat(plan.feasible()).isTrue();
    }

    @Test
    void aStoreHoldsTheErrorUntilAStoppedUnitCouldStart() {
        var tank =
                "{id: tank, kind: heatStore, capacityMwh: 9, maxPowerMw: 5, initialMwh: 4, finalMwh: 0, chargeEfficiency: 1, dischargeEfficiency: 1, lossPerHour: 0}";
        var system = works(
                1,
                "",
                tank,
                "{id: dear, kind: electricBoiler, maxPowerMw: 1, efficiency: 1}",
                "{id: boiler, kind: boiler, maxGasMw: 3, minGasMw: 1, efficiency: 1, minOffHours: 12}");
        DoubleFunction<List<HourPlan>> stoppedBefore = hours -> new Dispatcher()
                .planIn(
                        PlanContext.NONE.withPasts(Map.of(
                                new UnitId(UnitKind.BOILER, "boiler").at("works"), new RunState(false, hours, 0.0))),
                        Collections.nCopies(4, Systems.hour(system)));
        ToDoubleFunction<List<HourPlan>> levelIntoLastStep =
                plans -> plans.get(2).stores().get(0).heatStoreMwh();

        // The electric boiler can meet the forecast and no more, so the error of twelve hours must be in the tank.
        assertThat(levelIntoLastStep.applyAsDouble(stoppedBefore.apply(0))).isCloseTo(12 * Z99 * 0.1, within(0.02));
        assertThat(levelIntoLastStep.applyAsDouble(stoppedBefore.apply(12))).isLessThan(1.5);
    }

    @Test
    void aLinkFollowsForAHubWithNoUnitsAndHandsItsErrorOn() {
        DoubleFunction<HourPlan> withLinkOf =
                maxMw -> Systems.plan(Systems.behindALine("", """
   heatError: {sdShare: 0.1}
   heatLinks: [{id: main, from: works, to: estate, maxMw: %s, lossShare: 0.2}]
   hubs:
     - {id: estate, bus: site, load: {heatMw: 2}}
     - {id: works, bus: site, follows: [pump], units: [%s, %s]}
   """.formatted(maxMw, PUMP, BOILER)));

        var wide = withLinkOf.apply(4);
        var narrow = withLinkOf.apply(2.75);

        assertThat(wide.feasible()).isTrue();
        assertThat(3 * wide.setpoints().hubs().get(1).heatPumpPowerMw()).isCloseTo(3 - Z99 * 0.25, within(0.005));
        assertThat(narrow.violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.reason())
                        .startsWith("estate: the units")
                        .contains("probability 15."));
    }

    @Test
    void aNoteSaysWhereExactHeatMattersAndOnlyThere() {
        var exact = LoadErrors.NONE;

        assertThat(Systems.plan(works(2.9, "", PUMP).withLoadErrors(exact)).notes())
                .singleElement()
                .asString()
                .contains("heat demand is taken as exact", "at works", "heatError");
        assertThat(Systems.plan(works(2, "", PUMP).withLoadErrors(exact)).notes())
                .isEmpty();
        assertThat(Systems.plan(works(2.9, "", PUMP, BOILER)).notes()).isEmpty();
    }

    @Test
    void theScenarioMethodNamesWhatItLeavesOut() {
        var system = SystemFile.read(Path.of("src/test/resources/formats/system-within-step.yaml"));

        var plan = Systems.plan(
                system.withRisk(system.risk().withMethod(Method.SCENARIO).withScenarios(8)));

        assertThat(plan.notes())
                .anyMatch(note ->
                        note.contains("without errors in heat demand, limiters, voltVar curves, voltWatt curves"));
        assertThat(plan.assessment().expected().controllers()).hasSize(5);
    }

    static LongStream seeds() {
        return LongStream.range(200, 200 + Long.getLong("leeway.seeds", 10));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void riskAndCostAreTrueOnUnseenHeatWhateverFollowsFirst(long seed) {
        var built = new RandomSystem(seed).build();
        var random = new Random(seed);
        var hubs = built.hubs().stream().map(hub -> {
            var order = new ArrayList<>(hub.followers().stream().map(Unit::id).toList());
            Collections.shuffle(order, random);
            return hub.withEach(
                            Converter.class, unit -> unit.kind().engine() && seed % 2 == 0 ? unit.withMinMw(0.2) : unit)
                    .withFollows(order.subList(0, 2 + random.nextInt(2)));
        });
        var system = built.withHubs(hubs.toList())
                .withLoadErrors(new LoadErrors(0.1, List.of(), new HeatError(0.2, 0.5)))
                .withRisk(seed % 3 == 0 ? built.risk().withAnyAlpha(0.03) : built.risk());

        var plan = Systems.plan(system);

        assertThat(plan.violations()).isEmpty();
        IndependentReplay.assertRiskAndCostAreTrue(system, plan);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachStepOfAHorizonKeepsItsRoomFromTheLevelThatItsStoreBeginsWith(long seed) {
        var random = new RandomSystem(seed);
        var built = random.build();
        var system = built.withLoadErrors(LoadErrors.NONE.withHeat(new HeatError(0.2, 0.5)))
                .withHubs(built.hubs().stream()
                        .map(hub -> hub.withStores(random.store(0.01), null)
                                .withEach(Converter.class, unit -> unit.withMinMw(0.1 * unit.mostMw())))
                        .toList());
        var steps = IntStream.range(0, 3)
                .mapToObj(step -> system.withPrices(random.prices()))
                .toList();

        var plans = Systems.plan(steps);

        Map<HubUnit, Double> levelsMwh = Map.of();
        for (int step = 0; step < steps.size(); step++) {
            var plan = plans.get(step);
            var unseen = new Replay(steps.get(step))
                    .run(plan.setpoints(), StatedWind.sample(steps.get(step), 8192, 7), levelsMwh)
                    .assess(plan.setpoints());
            assertThat(plan.violations()).isEmpty();
            assertThat(unseen.limits())
                    .allSatisfy(limit -> assertThat(limit.probability())
                            .isCloseTo(
                                    plan.assessment()
                                            .riskOf(limit)
                                            .map(LimitRisk::probability)
                                            .orElse(0.0),
                                    within(0.25 * limit.allowed())));
            levelsMwh = system.stores().keySet().stream()
                    .collect(Collectors.toMap(
                            store -> store,
                            store -> HourPlan.StoreLevels.of(store, plan.stores())
                                    .orElseThrow()));
        }
    }
}
