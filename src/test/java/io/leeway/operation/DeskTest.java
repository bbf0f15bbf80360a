package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.input.MessageJson;
import io.leeway.operation.internal.desk.Alarm;
import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Measurement;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Quote;
import io.leeway.operation.internal.desk.Restriction;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Alarms, the event log and quotes. With the CHP the hub costs 160 + 40 an hour, and with the boiler 80 + 200. */
class DeskTest {
    private static final Part CHP = new Part("hub", "works", "chp");
    private static final String OFF = "'mode':'off'";

    private final Live live = Live.onPlate("""
            hubs:
              - id: works
                bus: site
                load: {electricityMw: 2, heatMw: 2}
                boiler: {maxGasMw: 3, efficiency: 1}
                chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5}
            """);

    /** Those since the last call, but for changes of status. */
    private List<String> news() {
        var lines = live.events.stream()
                .filter(event -> event.kind() != Event.Kind.STATUS)
                .map(event ->
                        event.kind().label() + ": " + event.text() + (event.by() == null ? "" : " by " + event.by()))
                .toList();
        live.events.clear();
        return lines;
    }

    @Test
    void aSoundPlantHasNoAlarmAndNoEventAndItsReadingsStandBesideWhatItWasTold() {
        live.review();
        var present = live.turn()
                .read("chp", 3.95)
                .send("load", "'feeder':'station'", -1, 0, "'observedImportMw':0.42")
                .review();

        assertThat(present.alarms()).isEmpty();
        assertThat(live.events).isEmpty();
        assertThat(present.readings())
                .containsExactly(
                        new Measurement(CHP, false, 3.95, Live.NOON, live.now, 4.0),
                        new Measurement(Part.grid("station"), false, 0.42, Live.NOON, live.now, null));
    }

    @Test
    void aSitesReadingIsThatOfTheLastFiveMinutesEvenEarlyInAStep() {
        var windy = Live.onPlate(
                "wind: {sites: [{id: farm, bus: site, ratedMw: 3, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 8, error: {sd: 1}}]}");
        var farm = Part.site("farm");
        assertThat(windy.readFarm(1.5).review().readings())
                .containsExactly(new Measurement(farm, false, 1.5, windy.step(-1), Live.NOON, null));

        for (double mw : new double[] {1.75, 1.25}) {
            var start = windy.now;
            windy.after(Duration.ofMinutes(5))
                    .operation
                    .accept(MessageJson.read(
                            "{'type':'wind-observation','system':'live','site':'farm','issuedAt':'%2$s','values':[{'start':'%s','end':'%s','powerMw':%s}]}"
                                    .formatted(start, windy.now, mw)
                                    .replace('\'', '"')
                                    .getBytes(StandardCharsets.UTF_8),
                            null));
            assertThat(windy.review().readings())
                    .containsExactly(new Measurement(farm, false, mw, start, windy.now, null));
        }
    }

    @Test
    void aTripRaisesOneAlarmThatKeepsItsAcknowledgementThroughRenewalsAndARestartAndClearsWithItsCause() {
        live.review();
        var alarm = live.unit("chp", 0, 8, "'available':0").review().alarms().get(0);
        assertThat(news())
                .containsExactly(
                        "outage: works chp is out of service", "alarm: works chp went out of service without notice");

        live.desk.acknowledge(alarm.id(), "ann", live.now);
        live.desk.acknowledge(alarm.id(), "bob", live.now);
        live.turn().unit("chp", 0, 8, "'available':0").review();
        live.restart(text -> text);
        assertThat(live.review().alarms())
                .containsExactly(alarm.withAcknowledgedAt(Live.NOON).withAcknowledgedBy("ann"));
        assertThat(news()).containsExactly("acknowledged: works chp went out of service without notice by ann");

        assertThat(live.unit("chp", 0, 9, "'available':1").review().alarms()).isEmpty();
        assertThat(news())
                .containsExactly(
                        "outage: works chp is in service", "cleared: works chp went out of service without notice");
    }

    @Test
    void anOutageThatWasAnnouncedOrThatAnOperatorDeclaresIsLoggedAndRaisesNoAlarm() {
        live.unit("chp", 1, 2, "'available':0").review();
        assertThat(live.turn().review().alarms()).isEmpty();
        assertThat(live.turn()
                        .order("ann", "chp", 0, 4, "'available':0.5")
                        .review()
                        .alarms())
                .isEmpty();

        assertThat(news())
                .containsExactly("outage: works chp is out of service", "outage: works chp is derated to 50% by ann");
    }

    @Test
    void anOrderKeepsItsSendersNameUntilItIsLifted() {
        live.order("ann", "chp", 0, 4, OFF).unit("boiler", 6, 8, "'fixedMw':1").review();
        live.restart(text -> text);
        assertThat(live.review().restrictions())
                .extracting(Restriction::words, Restriction::from, Restriction::until, Restriction::by)
                .containsExactly(
                        tuple("ordered off", live.step(0), live.step(4), "ann"),
                        tuple("ordered to 1 MW", live.step(6), live.step(8), null));

        assertThat(live.order("bob", "chp", 0, 4, "'mode':'auto'").review().restrictions())
                .hasSize(1);
        assertThat(live.desk.state().signatures()).isEmpty();
        assertThat(news())
                .containsExactly(
                        "order: works chp is ordered off by ann",
                        "order: works boiler is ordered to 1 MW",
                        "order: works chp is free of orders by bob");
    }

    @Test
    void aLiftOfAMonthHidesNoLaterTrip() {
        live.order("ann", "chp", 0, 31 * 96, "'mode':'auto'").review();
        live.turn().read("chp", 4).review();
        live.turn().read("chp", 0).review();

        assertThat(live.turn().read("chp", 0).review().alarms())
                .extracting(Alarm::kind)
                .containsExactly("not-following");
    }

    @Test
    void aReadingAcrossARevisionStandsBesideTheMeanOfWhatWasTold() {
        live.plan();
        live.after(Duration.ofMinutes(6)).order("ann", "chp", 0, 4, OFF).plan();

        assertThat(live.turn().read("chp", 1.5).review().readings())
                .extracting(Measurement::toldMw)
                .containsExactly(1.6);
    }

    @Test
    void aGridLimitEndsWhenItIsGivenTheSystemFilesFigure() {
        assertThat(live.send("asset", "'grid':'station'", 0, 4, "'exportMaxMw':1")
                        .review()
                        .restrictions())
                .hasSize(1);
        assertThat(live.send("asset", "'grid':'station'", 0, 8, "'exportMaxMw':3")
                        .review()
                        .restrictions())
                .isEmpty();

        assertThat(news())
                .containsExactly(
                        "limit: grid connection station is limited to 1 MW of export",
                        "limit: grid connection station is back at its usual limit");
    }

    @Test
    void findingsInfeasibleStepsAndChangesOfStatusAreLogged() {
        live.review();
        live.turn().read("chp", 0).review();
        var present = live.turn()
                .read("chp", 0)
                .send("load", "'hub':'works'", -1, 0, "'observedElectricityMw':2000")
                .review();
        assertThat(present.alarms())
                .extracting(Alarm::kind, Alarm::subject)
                .containsExactlyInAnyOrder(tuple("not-following", "works chp"), tuple("set-aside", "hub works"));

        assertThat(live.send("load", "'hub':'works'", 0, 8, "'heatMw':9")
                        .review()
                        .alarms()
                        .get(0)
                        .text())
                .startsWith("the step under way is infeasible: ");
        assertThat(live.events)
                .filteredOn(event -> event.kind() == Event.Kind.STATUS)
                .extracting(event -> event.text().split(":", -1)[0])
                .containsExactly("the status is degraded", "the status is infeasible");
        assertThat(news()).anyMatch(line -> line.startsWith("set-aside: hub works: the reading of 2000 MW"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theLogAloneTellsWhichAlarmsStandWhateverHappens(int seed) {
        var random = new Random(seed);
        var fields = List.of("'available':0", "'available':1", OFF, "'mode':'auto'");
        live.hours = 1;
        for (int turn = 0; turn < 40; turn++) {
            var unit = random.nextBoolean() ? "chp" : "boiler";
            switch (random.nextInt(6)) {
                case 0 -> live.restart(text -> text);
                case 1 -> live.turn().read(unit, 0);
                case 2 -> live.desk.acknowledge(random.nextInt(live.events.size() + 1), "ann", live.now);
                default ->
                    live.order(
                            random.nextInt(4) == 0 ? "ann" : null,
                            unit,
                            random.nextInt(2),
                            2 + random.nextInt(3),
                            fields.get(random.nextInt(4)));
            }
            var alarms = live.after(Duration.ofSeconds(1)).review().alarms();

            var standing = new ArrayList<String>();
            for (var event : live.events) {
                if (event.kind() == Event.Kind.ALARM || event.kind() == Event.Kind.SET_ASIDE) {
                    standing.add(event.subject());
                } else if (event.kind() == Event.Kind.CLEARED) {
                    assertThat(standing.remove(event.subject()))
                            .as(event.toString())
                            .isTrue();
                }
            }
            assertThat(alarms).extracting(Alarm::subject).containsExactlyInAnyOrderElementsOf(standing);
        }
        assertThat(live.events).extracting(Event::kind).contains(Event.Kind.ALARM, Event.Kind.CLEARED);
        assertThat(live.events)
                .extracting(Event::number)
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, live.events.size()).boxed().toList());
    }

    @Test
    void theLogKeepsItsLatestThousandEvents() {
        var pages = new TreeMap<Long, List<Event>>();
        for (int order = 0; order < 1234; order++) {
            live.after(Duration.ofSeconds(1)).order("ann", "boiler", 1, 2, "'fixedMw':" + (1 + order % 2));
            live.desk
                    .log()
                    .takeChanged()
                    .forEach((page, events) -> pages.compute(page, (same, old) -> events.isEmpty() ? null : events));
        }

        assertThat(pages.values().stream().flatMap(List::stream))
                .containsExactlyElementsOf(live.events.subList(200, 1234));
    }

    @Test
    void aQuoteIsTheCostOfWhatIsLeftOfTheOrdersTimeAndOrdersNothing() {
        live.plan();
        var quote = live.after(Duration.ofMinutes(6)).quote("chp", 0, 4, OFF);

        assertThat(quote.cost()).isCloseTo(0.9 * 80, within(0.01));
        assertThat(quote.until()).isEqualTo(live.step(8));
        assertThat(quote.moves())
                .containsExactly(new Quote.Move(CHP, -3.6), new Quote.Move(new Part("hub", "works", "boiler"), 1.8));
        assertThat(quote.infeasible()).isEmpty();
        assertThat(Live.mw(live.plan(), "chp")).isEqualTo(4);
    }

    @Test
    void anOrderThatChangesNothingIsFreeALiftSavesAndUnmetHeatIsNamed() {
        live.plan();
        assertThat(live.quote("chp", 0, 4, "'mode':'on'"))
                .extracting(Quote::cost, Quote::moves)
                .containsExactly(0.0, List.of());

        live.unit("chp", 2, 4, OFF).plan();
        assertThat(live.quote("chp", 0, 8, "'mode':'auto'").cost()).isCloseTo(-40, within(0.01));
        assertThat(live.quote("boiler", 3, 5, OFF).infeasible())
                .containsExactly(new Quote.Broken(live.step(3), "works: 2.0 MW of heat cannot be met"));
        live.unit("boiler", 0, 8, OFF).plan();
        assertThat(live.quote("boiler", 0, 8, "'mode':'auto'").mendedSteps()).isEqualTo(2);
    }
}
