package io.leeway.operation;

import static io.leeway.operation.SmallSystem.forecast;
import static io.leeway.operation.SmallSystem.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.system.DemandPoint;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShortStepsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final TimeGrid QUARTERS = new TimeGrid(15);

    private final Map<String, byte[]> stored = new HashMap<>();

    private static Instant at(int minutes) {
        return T.plusSeconds(60L * minutes);
    }

    private static Operation inSteps(int minutes) {
        return new Operation(SmallSystem.plain().withTimeGrid(new TimeGrid(minutes)), OperationSettings.OFFLINE);
    }

    private Operation restarted(Operation before, int minutes) {
        stored.putAll(before.takeChangedInputs());
        var after = inSteps(minutes);
        stored.forEach(after::restoreInputs);
        before.schedules().values().forEach(after::restoreSchedule);
        return after;
    }

    private static Price everyMinutes(int minutes, Instant issuedAt, double... imports) {
        return new Price(
                "small",
                issuedAt,
                IntStream.range(0, imports.length)
                        .mapToObj(index -> new PriceValue(at(index * minutes), imports[index], null, null, null))
                        .toList());
    }

    private static WindObservation seen(Instant issuedAt, Instant start, Instant end, double mw) {
        return new WindObservation("small", issuedAt, "farm", List.of(new WindValue(start, null, mw, false, end)));
    }

    private static double price(Operation operation, int minutes) {
        return operation.systemAt(at(minutes)).prices().importPerMwh();
    }

    @Test
    void finerValuesAreAveragedAndCoarserOnesHeld() {
        var hourly = inSteps(60);
        var quarters = inSteps(15);
        hourly.accept(everyMinutes(15, T, 80, 95, 110, 125));
        quarters.accept(prices("small", T, T, 70, 90));

        assertThat(price(hourly, 0)).isEqualTo(102.5);
        assertThat(List.of(price(quarters, 0), price(quarters, 45), price(quarters, 105)))
                .containsExactly(70.0, 70.0, 90.0);
        assertThat(quarters.plan(T, T, 2))
                .hasSize(8)
                .allMatch(step -> step.status() == Status.OK && step.end().equals(QUARTERS.after(step.start(), 1)));
    }

    @Test
    void tenMinuteValuesAreWeighedByTheirShareOfAQuarterHour() {
        var quarters = inSteps(15);
        quarters.accept(everyMinutes(10, T, 30, 60, 90));

        assertThat(List.of(price(quarters, 0), price(quarters, 15))).containsExactly(40.0, 80.0);
    }

    @Test
    void aStepThatIsOnlyPartlyCoveredSaysSo() {
        var hourly = inSteps(60);
        hourly.accept(everyMinutes(15, T, 80, 100));

        assertThat(hourly.plan(T, T, 1).get(0).reasons())
                .singleElement()
                .asString()
                .contains("no import price for a part of this hour");
    }

    @Test
    void aReadingWithNoEndDoesNotReachIntoTheFuture() {
        var quarters = inSteps(15);
        quarters.accept(seen(at(15), T, null, 2));
        quarters.accept(seen(at(120), at(60), null, 3));

        var history = quarters.windHistory();
        assertThat(history.at("farm", T).observationHeld(QUARTERS)).isFalse();
        assertThat(history.at("farm", at(15)).observation()).isNull();
        assertThat(history.at("farm", at(105)).observation().powerMw()).isEqualTo(3);
        assertThat(history.at("farm", at(105)).observationHeld(QUARTERS)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 30, 15, 5})
    void neitherTheOrderOfArrivalNorARestartOnOtherStepsChangesWhatIsKnown(int minutes) {
        var random = new Random(minutes);
        var messages = new ArrayList<InputMessage>();
        for (int index = 0; index < 40; index++) {
            var start = at(5 * random.nextInt(30));
            var end = start.plusSeconds(300L * (1 + random.nextInt(14)));
            var issued = at(-10 * random.nextInt(6));
            messages.add(new Price(
                    "small",
                    issued,
                    List.of(new PriceValue(start, 100 * random.nextDouble(), null, null, null, null, end))));
            messages.add(new WindForecast(
                    "small", issued, "farm", List.of(new WindValue(start, null, 6 * random.nextDouble(), false, end))));
            messages.add(seen(issued, start, end, 6 * random.nextDouble()));
        }
        var direct = inSteps(minutes);
        messages.forEach(direct::accept);
        Collections.shuffle(messages, random);
        var other = inSteps(minutes == 15 ? 60 : 15);
        messages.forEach(other::accept);
        var moved = restarted(other, minutes);

        for (int minute = 0; minute < 240; minute += minutes) {
            var one = direct.windHistory().at("farm", at(minute));
            var two = moved.windHistory().at("farm", at(minute));
            assertThat(price(moved, minute)).isEqualTo(price(direct, minute));
            assertThat(two.observation()).isEqualTo(one.observation());
            assertThat(two.forecast(at(minute))).isEqualTo(one.forecast(at(minute)));
        }
        assertThat(messages).noneMatch(direct::accept);
    }

    @Test
    void pagesOfVersionTwoStayReadable() {
        var quarters = inSteps(15);
        var hex = HexFormat.of();
        quarters.restoreInputs(
                "IMPORT_PRICE/20458/",
                hex.parseHex("02" + "02df" + "000f" + "0000000f" + "0000019b8e07be00" + "4054000000000000"));
        quarters.restoreInputs(
                "WIND/20458/farm",
                hex.parseHex("020f" + "02df" + "0024" + "02" + "0000019b8e07be00" + "7fc0000040000000" + "00"
                        + "7fc00000" + "8000000000000000" + "3f800000" + "000f"));

        assertThat(price(quarters, 15)).isEqualTo(80);
        assertThat(quarters.windHistory().at("farm", at(15)).observation().powerMw())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"60, 15", "15, 60", "30, 5", "5, 30"})
    void aChangeOfStepsNeverLeavesTwoSetpointsForOneMoment(int from, int to) {
        var before = inSteps(from);
        before.accept(forecast("small", T, T, 3, 3, 3));
        var published = new HashMap<Instant, HourSchedule>();
        before.plan(T, T, 2).forEach(step -> published.put(step.start(), step));
        var after = restarted(before, to);
        var now = at(20);
        var decisions = new ArrayList<>(
                after.prepare(now, new TimeGrid(to).startOf(now), 2).solve());
        Collections.shuffle(decisions, new Random(from));

        for (var decision : decisions) {
            for (var revision : after.commitAll(decision.schedule(), decision.changed(), now)) {
                var replaced = published.put(revision.start(), revision);
                assertThat(revision.revision()).isEqualTo(replaced == null ? 1 : replaced.revision() + 1);
                assertThat(IntStream.range(0, 180)
                                .mapToLong(minute -> standingAt(published, at(minute)))
                                .max())
                        .hasValue(1);
            }
        }
        assertThat(IntStream.range(0, 120)).allMatch(minute -> standingAt(published, at(minute)) == 1);
    }

    private static long standingAt(Map<Instant, HourSchedule> published, Instant time) {
        return published.values().stream()
                .filter(step -> !step.start().isAfter(time) && step.end().isAfter(time))
                .count();
    }

    @ParameterizedTest
    @CsvSource({"20, true", "70, false"})
    void aShortStepFollowsNewInputsDuringItsFirstMinute(int seconds, boolean moves) {
        var quarters = inSteps(15);
        var before = quarters.plan(at(-5), T, 1).get(0).plan().setpoints();
        quarters.accept(prices("small", T, T, 20));

        var after = quarters.plan(T.plusSeconds(seconds), T, 1).get(0).plan().setpoints();

        assertThat(after.equals(before)).isNotEqualTo(moves);
    }

    @Test
    void aSolarSiteIsFedLikeAWindSiteAndItsCapsAreKept() {
        var text = SmallSystem.text("small") + "stepMinutes: 15\nsolar: {sites: [{id: roof, bus: B3, ratedMw: 9}]}\n";
        var sunny = new Operation(SystemFile.parse("small.yaml", text), OperationSettings.OFFLINE);
        sunny.accept(new WindForecast("small", T, "roof", List.of(new WindValue(T, null, 8.0, false))));

        var cap = sunny.prepareSteps(T, at(15), 1).solve().stream()
                .flatMap(decision -> sunny.commit(decision, T).stream())
                .findFirst()
                .orElseThrow()
                .plan()
                .setpoints()
                .solar()
                .get(0)
                .capMw();

        assertThat(sunny.windHistory().at("roof", at(15)).capMw()).isCloseTo(cap, within(1e-5));
        assertThatThrownBy(() ->
                        sunny.accept(new WindForecast("small", T, "roof", List.of(new WindValue(T, 5.0, null, false)))))
                .hasMessageContaining("speedMs does not apply to the solar site roof");
    }

    @Test
    void aDemandHasAHistoryOnceItIsMeteredAndKeepsItsEarlierForecasts() {
        var quarters = inSteps(15);
        var feeder = DemandPoint.active(DemandPoint.Place.FEEDER, "B1");
        quarters.accept(new Load(
                "small", at(-60), LoadPlace.FEEDER, "B1", List.of(new LoadValue(T, null, null, null, null, 0.5))));
        assertThat(quarters.meteredPoints()).isEmpty();

        quarters.accept(new Load(
                "small",
                at(15),
                LoadPlace.FEEDER,
                "B1",
                List.of(new LoadValue(T, null, null, null, null, null, 0.3, null, null, null, at(15)))));

        var after = restarted(quarters, 15);
        assertThat(after.meteredPoints()).containsExactly(feeder);
        assertThat(after.windHistory()
                        .at(feeder.historyKey(), at(30))
                        .forecast(at(30))
                        .powerMw())
                .isEqualTo(0.5);
        assertThat(after.systemAt(T).electricity().loads().get(1).activeMw()).isEqualTo(0.15);
        var metered = after.meteredSystemAt(T).electricity().loads().get(1);
        assertThat(metered.activeMw()).isCloseTo(0.225, within(1e-9));
        assertThat(metered.reactiveMvar()).isCloseTo(0.045, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "7, 15, whole five minutes",
        "0, 12, whole five minutes",
        "15, 15, not after its start",
        "0, 50000, more than 31 days"
    })
    void anIntervalThatCannotBeIsRefused(int start, int end, String cause) {
        assertThatThrownBy(() -> inSteps(15).accept(seen(T, at(start), at(end), 1)))
                .hasMessageContaining(cause);
    }
}
