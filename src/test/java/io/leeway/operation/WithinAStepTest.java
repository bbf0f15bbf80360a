package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.physics.LimitKind;
import io.leeway.wind.ModelSource;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat that errs, limiters and curves, in the live loop. */
class WithinAStepTest {
    private static final String WORKS = """
   heatError: {sdShare: 0.1}
   hubs: [{id: works, bus: site, load: {heatMw: 2}, boiler: {maxGasMw: 3, efficiency: 1}, heatPump: {maxPowerMw: 1, cop: 3}}]
   """;

    private static final String FARM = """
   %s
   wind: {sites: [{id: farm, bus: site, ratedMw: 8, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 9, error: {sd: 1}%s}]}
   """;

    private static Live limited() {
        return Live.onPlate(FARM.formatted("  limiters: [{id: anm, export: station, sites: [farm]}]", ""));
    }

    private static Live heat(Live live, int from, int until, String fields) {
        return live.send("load", "'hub':'works'", from, until, fields);
    }

    private static List<String> follows(HourSchedule step) {
        return Centre.setpoints(step)
                .at("/hubs/0/follows")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private static String status(HourSchedule step) {
        return Centre.risk(step).at("/controllers/0/status").asText();
    }

    @Test
    void setpointsNameTheUnitsThatFollowAndAnOrderTakesOneOut() {
        var live = Live.onPlate(WORKS).unit("boiler", 1, 2, "'fixedMw':0.5");

        live.plan();

        assertThat(follows(live.at(0))).containsExactly("boiler", "heatPump");
        assertThat(follows(live.at(1))).containsExactly("heatPump");
        assertThat(live.at(1).plan().assessment().expected().gasMwh()).isCloseTo(0.5 / 4, within(1e-9));
        assertThat(Centre.risk(live.at(0)).at("/demands/0/place").asText()).isEqualTo("heat");
    }

    @Test
    void anOutageOfALimiterBringsBackTheCapForItsStepsAlone() {
        var live = limited();
        assertThat(Live.cap(live.plan())).isNull();

        live.send("asset", "'limiter':'anm'", 0, 2, "'available':0")
                .send("asset", "'limiter':'anm'", 2, 9, "'available':1");
        live.restart(text -> text);
        live.plan();

        assertThat(Live.cap(live.at(0))).isCloseTo(3, within(1e-3));
        assertThat(status(live.at(0))).isEqualTo("out-of-service");
        assertThat(Live.cap(live.at(2))).isNull();
        assertThat(status(live.at(2))).isEqualTo("at-rest");
    }

    @ParameterizedTest
    @CsvSource({"2.99, true", "2.5, false"})
    void aReadingOnTheLimitersLevelIsALowerBound(double readMw, boolean held) {
        var live = limited();
        live.plan();

        live.turn().readFarm(readMw).plan();
        live.restart(text -> text);

        assertThat(live.operation
                        .windHistory()
                        .at("farm", live.step(-1))
                        .heldByCap(live.operation.system().sites().get(0)))
                .isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource({"3.05, 0", "5, 0.25"})
    void theRecordBlamesALimiterThatDidNotActAndNotAMetersError(double readMw, double brokenHours) {
        var live = limited();
        live.plan();

        var total = live.turn().readFarm(readMw).total();

        assertThat(total.anyLimit().brokenHours()).isEqualTo(brokenHours);
        assertThat(total.anyLimit().byPlantHours()).isEqualTo(brokenHours);
    }

    @Test
    void aMeanOverTwoSetpointsIsNotHeldAgainstALimiter() {
        var live = Live.onPlate(
                FARM.formatted("  limiters: [{id: anm, export: station, sites: [farm]}]", "")
                        + "hubs: [{id: works, bus: site, load: {heatMw: 1}, electricBoiler: {maxPowerMw: 2, efficiency: 1}, boiler: {maxGasMw: 2, efficiency: 1}}]");
        live.unit("electricBoiler", 0, 9, "'fixedMw':1").plan();
        live.after(Duration.ofSeconds(450))
                .unit("electricBoiler", 0, 9, "'mode':'off'")
                .plan();

        // The limiter left the farm 4 MW in the first half, and 3 MW in the second.
        assertThat(live.turn().readFarm(3.5).total().anyLimit().brokenHours()).isZero();
    }

    @Test
    void aCurveShrinksWithItsSitesReactiveControl() {
        var live = Live.onPlate(FARM.formatted("", ", voltVar: [[0.9, 0.1], [1.1, 0.1]]"))
                .send("asset", "'site':'farm'", 1, 2, "'reactiveAvailable':0.5");

        live.plan();

        assertThat(Centre.risk(live.at(0)).at("/controllers/0/expectedMvarh").asDouble())
                .isCloseTo(0.8 / 4, within(1e-6));
        assertThat(Centre.risk(live.at(1)).at("/controllers/0/expectedMvarh").asDouble())
                .isCloseTo(0.4 / 4, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUnitThatFollowsTheHeatIsNotBlamedAndOneThatTripsIs(boolean metered) {
        var sound = Live.onPlate(WORKS);
        var tripped = Live.onPlate(WORKS);
        for (int step = 0; step < 3; step++) {
            double pumpMw = Live.mw(sound.plan(), "heatPump");
            tripped.plan();
            sound.turn().read("heatPump", pumpMw).read("boiler", 0.35);
            tripped.turn().read("heatPump", 0).read("boiler", 0);
            if (metered) {
                heat(sound, -1, 0, "'observedHeatMw':" + (2.35 + 0.001 * step));
                heat(tripped, -1, 0, "'observedHeatMw':0");
            }
        }

        assertThat(sound.plan().reasons()).isEmpty();
        assertThat(tripped.plan().reasons())
                .anyMatch(reason -> reason.contains("heat pump does not run as it is told"));
    }

    @Test
    void aLinkThatFollowsAndTheUnitBehindItAreNotBlamed() {
        var live = Live.onPlate("""
   heatError: {sdShare: 0.1}
   heatLinks: [{id: main, from: works, to: estate, maxMw: 3}]
   hubs: [{id: works, bus: site, boiler: {maxGasMw: 3, efficiency: 1}}, {id: estate, bus: site, load: {heatMw: 2}}]
   """);
        for (int step = 0; step < 3; step++) {
            live.plan();
            live.turn().read("main", 2.4).read("boiler", 2.4);
        }

        assertThat(live.plan().reasons()).isEmpty();
        assertThat(Centre.setpoints(live.at(0)).at("/hubs/1/follows/0").asText())
                .isEqualTo("main");
    }

    @Test
    void theRecordPaysForTheMeteredHeatAndCountsALack() {
        var live = Live.onPlate(WORKS.replace("maxGasMw: 3", "maxGasMw: 0.1").replace("heatMw: 2", "heatMw: 2.4"));
        live.plan();
        heat(live.turn(), -1, 0, "'observedHeatMw':2.6").plan();
        var met = live.total();
        heat(live.turn(), -1, 0, "'observedHeatMw':3.5").plan();

        assertThat(met.realisedCost()).isCloseTo((2.5 / 3 * 100 + 0.1 * 40) / 4, within(1e-3));
        assertThat(met.anyLimit().brokenHours()).isZero();
        assertThat(live.total().limits())
                .filteredOn(limit -> limit.breaks().brokenHours() > 0)
                .singleElement()
                .satisfies(limit -> {
                    assertThat(limit.kind()).isEqualTo(LimitKind.HEAT_SHORT);
                    assertThat(limit.breaks().byPlantHours()).isZero();
                });
    }

    /** Six weeks of hours before the present, with a little noise. */
    private static Live withHistory(IntFunction<String> forecast, IntToDoubleFunction heatMw) {
        var live = new Live("stepMinutes: 60\n" + Live.PLATE.replace("stepMinutes: 15", "") + WORKS);
        var noise = new Random(1);
        for (int hour = -1000; hour < 4; hour++) {
            live.now = Hours.after(Live.NOON, hour - 24);
            if (!forecast.apply(hour).isEmpty()) {
                heat(live, 24, 25, forecast.apply(hour));
            }
            live.now = Hours.after(Live.NOON, hour + 1);
            if (hour < 0) {
                heat(live, -1, 0, "'observedHeatMw':" + (heatMw.applyAsDouble(hour) + 0.03 * noise.nextGaussian()));
            }
        }
        live.now = Live.NOON;
        return live;
    }

    private static double temperatureC(int hour) {
        return hour >= 0 ? -4 : 6 + 7 * Math.sin(hour / 23.0) + 4 * Math.sin(hour / 3.1);
    }

    @Test
    void setpointsMeetTheLearnedMedianAndTheStepUnderWayHoldsThem() {
        var live = withHistory(hour -> "'heatMw':" + (1.5 + 0.3 * Math.sin(hour)), hour -> 1.9 + 0.3 * Math.sin(hour));

        var first = live.plan();
        heat(live.after(Duration.ofMinutes(10)), -1, 0, "'observedHeatMw':" + (1.98 + 0.3 * Math.sin(-1)));
        heat(live, 0, 1, "'heatMw':1.55");

        assertThat(3 * Live.mw(first, "heatPump")).isCloseTo(1.9, within(0.02));
        assertThat(first.wind().demands()).singleElement().satisfies(demand -> {
            assertThat(demand.source()).isEqualTo(ModelSource.LEARNED);
            assertThat(demand.quantiles().q95() - demand.quantiles().q05()).isCloseTo(0.1, within(0.03));
        });
        assertThat(live.plan().plan().setpoints()).isEqualTo(first.plan().setpoints());
        assertThat(live.at(0).status()).isEqualTo(Status.OK);
    }

    @Test
    void aLaterStepKeepsItsSetpointsWhileItsMedianHeatMovesLittle() {
        var live = withHistory(hour -> "'heatMw':1.5", hour -> 1.9 + 0.1 * Math.sin(hour / 5.0));
        live.plan();
        var before = live.at(1);

        double readMw = live.operation
                .meteredSystemAt(live.step(-1))
                .hubs()
                .get(0)
                .load()
                .heatMw();
        heat(live, -1, 0, "'observedHeatMw':" + (readMw + 0.01)).plan();
        var nudged = live.at(1);
        heat(live, -1, 0, "'observedHeatMw':" + (readMw + 0.12)).plan();

        assertThat(nudged.basis().inputs()).isNotEqualTo(before.basis().inputs());
        assertThat(nudged.plan().setpoints()).isEqualTo(before.plan().setpoints());
        assertThat(Live.mw(live.at(1), "heatPump")).isGreaterThan(Live.mw(before, "heatPump") + 0.005);
    }

    @Test
    void aCapOrderedByRuleLeavesTheLearnedHeatMet() {
        var live = withHistory(hour -> "'heatMw':1.5", hour -> 1.9);
        live.plan();

        live.restart(text -> text + FARM.formatted("", ""));
        live.send("asset", "'site':'farm'", 0, 2, "'fixedMw':1");
        live.plan();
        live.send("asset", "'site':'farm'", 0, 2, "'fixedMw':0.5");

        assertThat(live.operation.standingPlan().obey(live.now).revisions())
                .hasSize(2)
                .allSatisfy(step -> {
                    assertThat(Live.cap(step)).isEqualTo(0.5);
                    assertThat(step.plan().violations()).isEmpty();
                });
    }

    @Test
    void withATemperatureAndNoForecastLeewayMakesItsOwn() {
        var live = withHistory(
                hour -> hour < 1 ? "'temperatureC':" + temperatureC(hour) : "",
                hour -> 0.4 + 0.1 * Math.max(0, 16 - temperatureC(hour)));
        live.restart(text -> text);

        var cold = live.plan();

        assertThat(cold.hubs().get(0).load().heatMw()).isCloseTo(2.4, within(0.06));
        assertThat(cold.status()).isEqualTo(Status.OK);
        assertThat(cold.wind().notes()).anyMatch(note -> note.contains("forecast from the temperature"));
        assertThat(live.at(1).reasons())
                .containsExactly(
                        "hub works (heat): no heat load and no temperature for this step, so the temperature of an earlier day is used");
    }
}
