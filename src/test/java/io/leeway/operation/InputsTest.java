package io.leeway.operation;

import static io.leeway.operation.SmallSystem.available;
import static io.leeway.operation.SmallSystem.forecast;
import static io.leeway.operation.SmallSystem.heat;
import static io.leeway.operation.SmallSystem.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Hub;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private static final RecursiveComparisonConfiguration NEARLY = RecursiveComparisonConfiguration.builder()
            .withEqualsForType((Double one, Double other) -> Math.abs(one - other) < 1e-12, Double.class)
            .build();

    private final Operation operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);

    private static Instant at(int hours) {
        return Hours.after(T, hours);
    }

    @Test
    void withNoMessagesTheSystemFileServesAndIsOk() {
        assertThat(operation.systemAt(T)).isEqualTo(SmallSystem.plain());
        assertThat(operation.plan(T, T, 1)).singleElement().satisfies(hour -> {
            assertThat(hour.status()).isEqualTo(Status.OK);
            assertThat(hour.revision()).isEqualTo(1);
        });
    }

    @Test
    void theOrderOfArrivalAndRepeatsNeverMatter() {
        for (int seed = 0; seed < 20; seed++) {
            var random = new Random(seed);
            var messages = new ArrayList<InputMessage>();
            for (int i = 0; i < 30; i++) {
                var issued = at(-random.nextInt(4));
                messages.add(prices("small", issued, at(random.nextInt(3)), random.nextInt(200), random.nextInt(200)));
                messages.add(forecast("small", issued, at(random.nextInt(3)), random.nextInt(12)));
                messages.add(heat("small", issued, at(random.nextInt(3)), random.nextInt(4)));
            }
            var inOrder = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
            var shuffled = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
            messages.forEach(inOrder::accept);
            Collections.shuffle(messages, random);
            messages.forEach(shuffled::accept);

            assertThat(messages).noneMatch(shuffled::accept);
            assertThat(shuffled.takeChangedInputs()).usingRecursiveComparison().isEqualTo(inOrder.takeChangedInputs());
        }
    }

    @Test
    void theLatestIssueWinsForEachQuantityByItself() {
        operation.accept(heat("small", at(-1), T, 2));
        operation.accept(
                new Load("small", at(-2), LoadPlace.HUB, "hub", List.of(new LoadValue(T, 0.9, null, 1.0, null, null))));

        assertThat(operation.systemAt(T).hubs().get(0).load()).isEqualTo(new Hub.Load(0.9, 0, 2));
    }

    @Test
    void onceFedAnHourWithoutAValueIsDegradedAndNeverZero() {
        operation.accept(heat("small", at(-30), at(-22), 2.5));
        operation.accept(heat("small", at(-5), T, 2));

        var hours = operation.plan(T, T, 3);

        assertThat(hours).extracting(hour -> hour.hubs().get(0).load().heatMw()).containsExactly(2.0, 2.0, 2.5);
        assertThat(hours).extracting(HourSchedule::status).containsExactly(Status.OK, Status.DEGRADED, Status.DEGRADED);
        assertThat(hours.get(1).reasons())
                .containsExactly(
                        "hub: no heat load for this hour, so the latest before it is used; its latest message is 5 h old");
    }

    @Test
    void aFeedThatStoppedLongAgoIsStillKnownToHaveBeenFed() {
        operation.accept(prices("small", at(-500), at(-480), 60, 70));

        var hour = operation.plan(T, T, 1).get(0);

        assertThat(hour.prices().importPerMwh()).isEqualTo(70);
        assertThat(hour.reasons()).first().asString().contains("no import price", "500 h old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001-01-01T00:00:00Z", "1970-01-01T00:00:00Z"})
    void aDateLongPastIsHarmless(Instant past) {
        var withBattery = new Operation(SmallSystem.withBattery(), OperationSettings.OFFLINE);
        List.of(forecast("small", past, past, 9), forecast("small", past, T, 5), SmallSystem.batteryLevel(past, 1))
                .forEach(withBattery::accept);

        var hour = withBattery.plan(T, T, 1).get(0);

        assertThat(hour.wind().totalMw().q50()).isCloseTo(1.8, within(0.01));
        assertThat(hour.plan().stores().get(0).batteryMwh()).isCloseTo(1, within(1e-3));
        assertThat(withBattery.takeChangedInputs().values()).allMatch(value -> value.length < 100);
    }

    @Test
    void aFeedersTotalScalesItsBusesAndABusOwnFeedReplacesItsShare() {
        operation.accept(
                new Load("small", T, LoadPlace.FEEDER, "B1", List.of(new LoadValue(T, 0.8, null, null, null, null))));
        assertThat(operation.systemAt(T).electricity().loads())
                .usingRecursiveFieldByFieldElementComparator(NEARLY)
                .containsExactly(new ElectricNetwork.Load("B2", 0.2, 0.04), new ElectricNetwork.Load("B3", 0.6, 0.12));

        operation.accept(
                new Load("small", T, LoadPlace.BUS, "B3", List.of(new LoadValue(T, 1.5, null, null, null, null))));
        assertThat(operation.systemAt(T).electricity().loads())
                .usingRecursiveFieldByFieldElementComparator(NEARLY)
                .containsExactly(new ElectricNetwork.Load("B2", 0.2, 0.04), new ElectricNetwork.Load("B3", 1.5, 0.12));
    }

    @Test
    void anOutageDeratesItsOwnHoursAndLeavesADoubtUntilTheUnitIsSaidToBeBack() {
        operation.accept(available(AssetUnit.CHP, T, at(1), 0.5));
        operation.accept(available(AssetUnit.CHP, T, at(3), 1));

        var hours = operation.plan(T, T, 5);

        assertThat(hours)
                .extracting(hour -> hour.hubs().get(0).chp().maxGasMw())
                .containsExactly(6.0, 3.0, 6.0, 6.0, 6.0);
        assertThat(hours)
                .extracting(HourSchedule::status)
                .containsExactly(Status.OK, Status.OK, Status.DEGRADED, Status.OK, Status.OK);
    }

    @Test
    void aFarmThatIsOutGivesNothing() {
        operation.accept(available(AssetUnit.WIND, T, T, 0));

        assertThat(operation.plan(T, T, 1).get(0).wind().totalMw().q99()).isZero();
    }

    static Stream<Object[]> unusable() {
        var wind = List.of(new InputMessage.WindValue(T, null, 4200.0, false));
        var heat = List.of(new LoadValue(T, null, null, 1.0, null, null));
        var level = List.of(new AssetValue(T, null, null, 1.0));
        return Stream.of(
                new Object[] {forecast("other", T, T, 5), "system \"other\" is not \"small\""},
                new Object[] {
                    new InputMessage.WindForecast("small", T, "fram", wind), "unknown site \"fram\"; small has farm"
                },
                new Object[] {new InputMessage.WindObservation("small", T, "farm", wind), "is it in kW?"},
                new Object[] {new Load("small", T, LoadPlace.HUB, "B2", heat), "unknown hub \"B2\""},
                new Object[] {new Load("small", T, LoadPlace.BUS, "B2", heat), "heatMw does not apply to B2"},
                new Object[] {new Load("small", T, LoadPlace.GAS_NODE, "N1", heat), "small has none"},
                new Object[] {new Load("small", T, LoadPlace.FEEDER, "B2", heat), "unknown feeder \"B2\"; small has B1"
                },
                new Object[] {new Asset("small", T, AssetUnit.HEAT_STORE, "hub", level), "hub has no heatStore"},
                new Object[] {
                    new Asset("small", T, AssetUnit.CHP, "hub", level), "storedMwh does not apply to the chp of hub"
                },
                new Object[] {SmallSystem.batteryLevel(T, 40), "above the 4.0 MWh"});
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void aMessageThatDoesNotFitIsRefusedWholeWithItsCause(InputMessage message, String cause) {
        var withBattery = new Operation(SmallSystem.withBattery(), OperationSettings.OFFLINE);

        assertThatThrownBy(() -> withBattery.accept(message))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
        assertThat(withBattery.takeChangedInputs()).isEmpty();
    }

    @Test
    void datesThatCannotBeRightAreRefused() {
        var observed = new InputMessage.WindObservation(
                "small", T, "farm", List.of(new InputMessage.WindValue(at(3), 5.0, null, false)));

        MessageCheck.checkDates(forecast("small", T.plusSeconds(300), at(240), 5), T);
        assertThatThrownBy(() -> MessageCheck.checkDates(forecast("small", at(2), at(3), 5), T))
                .hasMessageContaining("issuedAt");
        assertThatThrownBy(() -> MessageCheck.checkDates(forecast("small", T, at(20_000), 5), T))
                .hasMessageContaining("a year ahead");
        assertThatThrownBy(() -> MessageCheck.checkDates(observed, T))
                .hasMessageContaining("cannot have been observed");
    }

    @Test
    void storedInputsStayBoundedAndRestoreToTheSameHours() {
        var stored = new HashMap<String, byte[]>();
        var sizes = new ArrayList<Integer>();
        for (int day = 0; day < 400; day++) {
            var now = at(24 * day);
            operation.accept(forecast(
                    "small", now, now, DoubleStream.generate(() -> 7).limit(30).toArray()));
            operation.accept(prices(
                    "small",
                    now,
                    now,
                    DoubleStream.iterate(day, price -> price + 1).limit(30).toArray()));
            operation.prepare(now, now, 1);
            stored.putAll(operation.takeChangedInputs());
            stored.values().removeIf(value -> value.length == 0);
            sizes.add(stored.values().stream().mapToInt(value -> value.length).sum());
        }
        var restored = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
        stored.forEach(restored::restoreInputs);

        assertThat(sizes.get(399)).isEqualTo(sizes.get(200));
        assertThat(restored.takeChangedInputs()).isEmpty();
        assertThat(restored.windHistory().entries())
                .containsExactlyElementsOf(operation.windHistory().entries().toList());
        assertThat(restored.systemAt(at(24 * 399 + 3))).isEqualTo(operation.systemAt(at(24 * 399 + 3)));
        assertThat(restored.lastIssued()).isEqualTo(operation.lastIssued());
    }

    @Test
    void aRecordingIsShiftedSoThatItsLastDayOfForecastsLiesAhead() {
        var dayAhead = forecast("small", at(-47), T, 5);
        var hourAhead = forecast("small", at(-2).plusSeconds(60), T, 5);

        assertThat(TimeShift.presentOf(List.of(dayAhead))).isEqualTo(at(-24));
        assertThat(TimeShift.presentOf(List.of(dayAhead, hourAhead))).isEqualTo(at(-1));
        assertThat(TimeShift.shift(List.of(dayAhead), Duration.ofHours(50)))
                .containsExactly(forecast("small", at(3), at(50), 5));
    }
}
