package io.leeway.daemon.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.internal.desk.Desk;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Electricity costs 100 and gas 40, behind a line with no losses. */
class ReasonsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final String BOILER = "{id: peak, kind: boiler, maxGasMw: 20, efficiency: 1}";

    private Operation operation;

    private void plant(double heatMw, String more, String... units) {
        operation = new Operation(
                SystemFile.parse("a.yaml", """
                id: a
                prices: {import: 100, export: 100, gas: 40, fuels: {chips: 20}}
                electricity: {baseKv: 20, grid: {bus: A, exportMaxMw: 30}, lines: [{id: L, from: A, to: B, rOhm: 0, xOhm: 0}]}
                hubs: [{id: works, bus: B, load: {heatMw: %s}, units: [%s]}]
                %s
                """.formatted(heatMw, String.join(", ", units), more)),
                OperationSettings.OFFLINE);
    }

    /** One value for each hour from {@link #T}. */
    private void feed(String type, String subject, String... hours) {
        var values = IntStream.range(0, hours.length)
                .mapToObj(hour -> "{'start':'%s',%s}".formatted(Hours.after(T, hour), hours[hour]))
                .collect(Collectors.joining(","));
        operation.accept(MessageJson.read(
                "{'type':'%s','system':'a',%s,'issuedAt':'%s','values':[%s]}"
                        .formatted(type, subject, T, values)
                        .replace('\'', '"')
                        .getBytes(StandardCharsets.UTF_8),
                null));
    }

    private StepView view(int hour, int hours) {
        operation.plan(T, T, hours);
        var steps = operation.schedules().values().stream().map(step -> {
            byte[] json = PublishedHour.encode(step.start(), ScheduleJson.setpoints(step), ScheduleJson.risk(step));
            var parts = StoredJson.read(json, PublishedHour.class);
            return new PublishedHour(new String(json, StandardCharsets.UTF_8), parts.setpoints(), parts.risk());
        });
        return StepView.of(
                operation.system(), new Desk(operation, event -> {}).review(T), steps.toList(), Hours.after(T, hour));
    }

    private Map<String, String> reasons(int hour, int hours) {
        return view(hour, hours).units().stream()
                .collect(Collectors.toMap(unit -> unit.part().unit(), StepView.UnitView::reason));
    }

    @Test
    void eachUnitOfAMeritOrderIsWeighedAgainstThePriceOfHeat() {
        plant(
                6,
                "",
                BOILER,
                "{id: engine, kind: chp, maxGasMw: 4, electricEfficiency: 0.3, heatEfficiency: 0.5}",
                "{id: wood, kind: boiler, fuel: chips, maxFuelMw: 2, efficiency: 0.8}",
                "{id: air, kind: heatPump, maxPowerMw: 1, cop: 3}",
                "{id: rod, kind: electricBoiler, maxPowerMw: 1, efficiency: 1, upkeepPerMwh: 2}");
        feed("asset", "'hub':'works','unit':'air'", "'cop':2");
        feed("asset", "'hub':'works','unit':'wood'", "'available':0.5");

        assertThat(reasons(0, 1))
                .isEqualTo(Map.of(
                        "engine",
                                "It runs at full load: its heat costs 20 EUR/MWh net of its power and is worth 40 at works.",
                        "wood", "It gives all that is available: its heat costs 25 EUR/MWh and is worth 40 at works.",
                        "peak", "It is at the margin: its heat costs 40 EUR/MWh and is worth 40 at works.",
                        "air", "It is off: its heat would cost 50 EUR/MWh and is worth 40 at works.",
                        "rod", "It is off: its heat would cost 102 EUR/MWh and is worth 40 at works."));
    }

    @Test
    void ordersOutagesAndRulesAreNamed() {
        var wood = "{id: %s, kind: boiler, fuel: chips, maxFuelMw: 2, minFuelMw: 1, efficiency: 1, %s}";
        plant(
                9,
                "",
                BOILER,
                wood.formatted("rests", "minOffHours: 3"),
                wood.formatted("ramps", "rampMwPerHour: 0.25"),
                wood.formatted("dear", "startCost: 500"),
                "{id: rod, kind: electricBoiler, maxPowerMw: 2, minPowerMw: 1, efficiency: 1, minRunHours: 3}");
        feed("asset", "'hub':'works','unit':'rests'", "'mode':'on'", "'available':0", "'available':1");
        feed("asset", "'hub':'works','unit':'rod'", "'mode':'off'", "'fixedMw':1.5");

        assertThat(reasons(0, 4))
                .containsEntry("rests", "It is ordered to run.")
                .containsEntry("rod", "It is ordered off.");
        assertThat(reasons(1, 4))
                .containsEntry("rests", "It is out of service.")
                .containsEntry("rod", "It is ordered to 1.5 MW.");
        assertThat(reasons(2, 4))
                .containsEntry("rests", "It must rest for 3 hours after a stop.")
                .containsEntry("rod", "It must run for 3 hours after a start, and does so at its least load.")
                .containsEntry(
                        "ramps",
                        "It is held by its ramp of 0.25 MW an hour; its heat costs 20 EUR/MWh and is worth 40 at works.")
                .containsEntry(
                        "dear",
                        "It is off, though its heat would cost 20 EUR/MWh and is worth 40 at works; a start costs 500 EUR.");
    }

    @Test
    void aStoreSaysWhenItWillTurnAndWhatItsEnergyIsThenWorth() {
        plant(1, "", BOILER, "{id: tank, kind: heatStore, capacityMwh: 1, maxPowerMw: 0.5}");
        feed("price", "'schema':1", "'gas':30", "'gas':50");

        assertThat(reasons(0, 2))
                .containsEntry(
                        "tank",
                        "It charges while heat is worth 30 EUR/MWh, and next discharges at 13:00, when it is worth 50.");
    }

    @Test
    void aCapNamesItsLimitOrItsOrderAndTheGridShowsTheLimitInForce() {
        plant(
                0,
                "wind: {sites: [{id: farm, bus: B, ratedMw: 9, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 11, error: {sd: 1}}]}",
                BOILER);
        feed("asset", "'grid':'A'", "'exportMaxMw':2");
        feed("asset", "'site':'farm'", "'mode':'auto'", "'fixedMw':3");

        assertThat(IntStream.range(0, 3).mapToObj(hour -> view(hour, 3)))
                .extracting(
                        view -> view.sites().get(0).reason(),
                        view -> view.grids().get(0).exportMaxMw())
                .containsExactly(
                        tuple("It is capped while the plan is held by the export limit at A.", 2.0),
                        tuple("It is capped at 3 MW by order.", 30.0),
                        tuple("It has no cap, and may feed in all that it has.", 30.0));
        assertThat(view(5, 3).status()).isEqualTo("unscheduled");
    }

    /** The costs are worked out from the system file and the prices are the solver's duals, so each checks the other. */
    @Test
    void withNoRuleInTheWayEveryUnitIsExplainedByItsPrice() {
        var random = new Random(29);
        var seen = new HashSet<String>();
        for (int trial = 0; trial < 25; trial++) {
            plant(
                    random.nextDouble(0.5, 12),
                    "",
                    BOILER,
                    "{id: a, kind: chp, maxGasMw: 4, electricEfficiency: %s, heatEfficiency: 0.45, premiumPerMwh: %s}"
                            .formatted(random.nextDouble(0.15, 0.4), random.nextInt(20)),
                    "{id: b, kind: heatPump, maxPowerMw: 1, cop: %s, upkeepPerMwh: %s}"
                            .formatted(random.nextDouble(1.5, 5), random.nextInt(20)),
                    "{id: c, kind: boiler, fuel: chips, maxFuelMw: 3, efficiency: %s}"
                            .formatted(random.nextDouble(0.4, 0.9)),
                    "{id: d, kind: heatSource, maxHeatMw: 2, upkeepPerMwh: %s}".formatted(random.nextInt(60)));
            var kinds = reasons(0, 1).values().stream()
                    .map(reason -> reason.split(":", -1)[0])
                    .toList();
            assertThat(kinds).as("trial " + trial).contains("It is at the margin");
            seen.addAll(kinds);
        }
        assertThat(seen).containsExactlyInAnyOrder("It is off", "It is at the margin", "It runs at full load");
    }
}
