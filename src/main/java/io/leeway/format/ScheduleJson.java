package io.leeway.format;

import io.leeway.operation.HourSchedule;
import io.leeway.physics.Setpoints;
import io.leeway.wind.Quantiles;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The setpoints message and the risk message of a step, each as one line of JSON. */
public final class ScheduleJson {

    private ScheduleJson() {}

    public static String setpoints(HourSchedule schedule) {
        var plan = schedule.plan();

        return JsonOut.of(out -> {
            head(out, "setpoints", schedule)
                    .text("method", schedule.method().name().toLowerCase(Locale.ROOT))
                    .text("status", schedule.status().label())
                    .texts("reasons", schedule.reasons());
            if (schedule.advisory()) {
                out.flag("advisory", true);
            }
            new PlantJson(out, schedule).hubs();
            out.objects("wind", plan.setpoints().wind(), site -> site(out, site));
            out.objects("solar", plan.setpoints().solar(), site -> site(out, site));
            out.objects(
                    "grids",
                    plan.setpoints().grids(),
                    grid -> out.text("bus", grid.bus())
                            .count("position", grid.position())
                            .rounded("voltagePu", grid.voltagePu()));
            out.objects("transformers", plan.setpoints().transformers(), taps -> {
                out.text("id", taps.id());
                if (taps.targetPu() == null) {
                    out.count("position", Math.round(taps.steps()));
                } else {
                    out.rounded("targetPu", taps.targetPu());
                }
            });
            out.objects(
                    "gasSources",
                    plan.setpoints().gasSources(),
                    source -> out.text("id", source.id()).rounded("supplyMw", source.supplyMw()));
            out.objects(
                    "compressors",
                    plan.gas().compressors(),
                    unit -> out.text("id", unit.id()).rounded("ratio", unit.ratio()));
        });
    }

    public static String risk(HourSchedule schedule) {
        var plan = schedule.plan();
        var expected = plan.assessment().expected();
        var search = plan.report().search();
        int outcomes = schedule.wind().outcomes();
        return JsonOut.of(out -> {
            head(out, "risk", schedule)
                    .rounded("expectedCost", expected.cost())
                    .rounded("costCvar95", expected.costCvar95())
                    .text("currency", schedule.prices().currency())
                    .rounded("peakCost", expected.peakCost())
                    .rounded("orderCost", plan.report().orderCost())
                    .rounded("expectedImportMwh", expected.importMwh())
                    .rounded("expectedExportMwh", expected.exportMwh())
                    .rounded("expectedGasMwh", expected.gasMwh())
                    .rounded("expectedCurtailmentMwh", expected.curtailmentMwh())
                    .rounded("expectedLossMwh", expected.lossMwh())
                    .rounded("expectedCarbonKg", expected.carbonKg())
                    .object(
                            "windTotalMw",
                            total -> quantiles(total, schedule.wind().totalMw()))
                    .rounded("anyLimitProbability", plan.assessment().anyLimitProbability())
                    .exact("anyLimitAllowed", schedule.anyAlpha())
                    .rounded("outcomes", outcomes == 0 ? null : (double) outcomes)
                    .texts("notes", plan.notes());
            out.objects(
                    "limits",
                    plan.assessment().limits(),
                    limit -> out.text("kind", limit.kind().label())
                            .text("id", limit.id())
                            .rounded("probability", limit.probability())
                            .rounded("standardError", standardError(limit.probability(), outcomes))
                            .exact("allowed", limit.allowed())
                            .rounded("expectedExcess", limit.expectedExcess())
                            .text("unit", limit.unit()));
            out.objects(
                    "controllers",
                    expected.controllers(),
                    action -> out.text("kind", action.kind().label())
                            .text("id", action.id())
                            .text("status", action.status())
                            .rounded("probability", action.probability())
                            .rounded("expectedTrimmedMwh", action.trimmedMwh())
                            .rounded("expectedMvarh", action.mvarh()));
            out.objects(
                    "violations",
                    plan.violations(),
                    violation -> out.text("place", violation.place())
                            .rounded("amount", violation.amount())
                            .text("unit", violation.unit()));
            out.objects(
                    "gasNodes",
                    plan.gas().nodes(),
                    node -> out.text("id", node.id()).rounded("pressureBar", node.pressureBar()));
            out.objects(
                    "gasPipes",
                    plan.gas().pipes(),
                    pipe -> out.text("id", pipe.id()).rounded("flowMw", pipe.flowMw()));
            var plant = new PlantJson(out, schedule);
            plant.stores();
            plant.ratings();
            plant.heat();
            plant.fuels();
            prices(out, schedule);
            out.objects(
                    "controlSavings",
                    plan.savings(),
                    saving -> out.text("control", saving.control().label()).rounded("cost", saving.cost()));
            wind(out, schedule);
            out.object(
                    "solver",
                    solver -> solver.count("rounds", plan.report().rounds())
                            .exact("objective", plan.report().objective())
                            .exact("electricityGapPu", plan.report().electricityGapPu())
                            .exact("gasGapBar", plan.report().gasGapBar())
                            .exact("commitmentGap", plan.report().commitmentGap())
                            .text("search", search == null ? null : search.label()));
        });
    }

    /** That of independent draws. Evenly spread ones err less. */
    private static @Nullable Double standardError(double probability, int outcomes) {
        return outcomes == 0 ? null : Math.sqrt(probability * (1 - probability) / outcomes);
    }

    private static JsonOut head(JsonOut out, String type, HourSchedule schedule) {
        return out.count("schema", 1)
                .text("type", type)
                .text("system", schedule.system())
                .text("start", schedule.start())
                .text("end", schedule.end())
                .text("issuedAt", schedule.issuedAt())
                .count("revision", schedule.revision());
    }

    private static void site(JsonOut out, Setpoints.WindCap site) {
        out.text("id", site.id()).rounded("capMw", site.capMw()).rounded("mvarPerMw", site.mvarPerMw());
    }

    private static void prices(JsonOut out, HourSchedule schedule) {
        out.object(
                "prices",
                prices -> prices.rounded("import", schedule.prices().importPerMwh())
                        .rounded("export", schedule.prices().exportPerMwh())
                        .rounded("gas", schedule.prices().gasPerMwh())
                        .rounded("carbon", schedule.prices().carbonPerTonne())
                        .rounded("importFee", schedule.prices().importFeePerMwh())
                        .rounded(
                                "peakSoFarMw",
                                schedule.prices().peakPerMw() > 0
                                        ? schedule.prices().peakSoFarMw()
                                        : null));
        out.objects(
                "marginalPrices",
                schedule.plan().prices().hubs(),
                hub -> out.text("id", hub.id())
                        .rounded("electricityPerMwh", hub.electricityPerMwh())
                        .rounded("heatPerMwh", hub.heatPerMwh())
                        .rounded("gasPerMwh", hub.gasPerMwh()));
        out.objects(
                "bindingLimits",
                schedule.plan().prices().limits(),
                limit -> out.text("kind", limit.kind())
                        .text("id", limit.id())
                        .rounded("costPerUnit", limit.costPerUnit())
                        .text("unit", limit.unit()));
    }

    private static void wind(JsonOut out, HourSchedule schedule) {
        var wind = schedule.wind();
        var curtailed = schedule.plan().assessment().expected().siteCurtailmentMwh();
        Consumer<Integer> site = i -> out.text("id", wind.sites().get(i).id())
                .rounded("forecastMw", wind.sites().get(i).forecastMw())
                .object("availableMw", mw -> quantiles(mw, wind.sites().get(i).availableMw()))
                .rounded("expectedCurtailmentMwh", curtailed.get(i));
        var sites = indices(wind.sites());
        int windSites = schedule.plan().setpoints().wind().size();
        out.objects("windSites", sites.subList(0, windSites), site);
        out.objects("solarSites", sites.subList(windSites, sites.size()), site);
        out.objects(
                "demands",
                wind.demands(),
                demand -> out.text("place", demand.point().place().name().toLowerCase(Locale.ROOT))
                        .text("id", demand.point().id())
                        .text("unit", demand.point().reactive() ? "Mvar" : "MW")
                        .rounded("forecast", demand.forecast())
                        .object("quantiles", range -> quantiles(range, demand.quantiles()))
                        .text("source", demand.source().label()));
        out.object("windModel", model -> {
            model.text("source", wind.source().label())
                    .count("historyHours", wind.historyHours())
                    .matrix("rankCorrelation", wind.rankCorrelation())
                    .texts("notes", wind.notes());
            var calibration = wind.calibration();
            if (calibration != null) {
                model.object(
                        "calibration",
                        held -> held.count("hours", calibration.hours())
                                .rounded("coverage90", calibration.coverage90())
                                .rounded("belowQ05", calibration.belowQ05())
                                .rounded("aboveQ95", calibration.aboveQ95())
                                .rounded("drift", calibration.drift()));
            }
        });
    }

    private static void quantiles(JsonOut out, Quantiles mw) {
        out.rounded("q01", mw.q01())
                .rounded("q05", mw.q05())
                .rounded("q50", mw.q50())
                .rounded("q95", mw.q95())
                .rounded("q99", mw.q99());
    }

    private static List<Integer> indices(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }
}
