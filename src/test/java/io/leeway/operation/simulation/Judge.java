package io.leeway.operation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Offset.offset;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.operation.simulation.Timeline.Piece;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Judges what is published from the messages in and out alone. It uses nothing of Leeway's. */
final class Judge {
    private static final Duration TIME_TO_OBEY = Duration.ofSeconds(2);
    private static final double MW = 1e-3;
    private static final double HOURS = 2 / 3600.0;

    /** Two minutes of a store's full power: a revision may reach the plant that much later than it was planned. */
    private static final double MWH = 0.04;

    /** Solves may fail and be tried again, and steps may pass with no reading, but nothing may go round in circles. */
    private static final int MOST_REVISIONS_FOR_ONE_CAUSE = 15;

    /** Of the few outcomes that the simulation plans on. */
    private static final double SAMPLING_ERROR = 0.01;

    private static final int NEAR_STEPS = 4;

    /** Of the CHP's gas at full load, in each step that it is switched. */
    private static final double WORTHWHILE_SHARE = 0.1;

    private static final NormalDistribution WIND_ERROR = new NormalDistribution(null, 0, Plant.WIND_ERROR_MS);

    private final Heard heard = new Heard();
    private final Timeline timeline;
    private final Map<Instant, Integer> sinceLastCause = new HashMap<>();
    private Plant plant;
    private Instant obeyedBy = Instant.MIN;

    /** Steps of the old length are cut or withdrawn one by one, and their figures are then of no whole step. */
    private Instant stepsChangedAt = Instant.MIN;

    /** Whether all that was known has been planned on, and no news has come since. */
    private boolean quiet;

    private List<Told> lastSettled = List.of();
    private boolean switchedWithoutNews;

    private int okStepsChecked;

    Judge(Plant plant, Instant start) {
        this.plant = plant;
        timeline = new Timeline(heard, () -> this.plant.stepMinutes(), start);
    }

    void heard(JsonNode message, Instant now) {
        timeline.passTo(now);
        quiet &= onlyBearsOutThePlan(message);
        heard.take(message);
        sinceLastCause.clear();
        if (Stream.of("available", "mode", "fixedMw", "exportMaxMw")
                .anyMatch(field -> message.findValue(field) != null)) {
            obeyedBy = now.plus(TIME_TO_OBEY);
        }
    }

    /** A day is too short to learn the wind from, so that its readings change nothing. */
    private boolean onlyBearsOutThePlan(JsonNode message) {
        var read = message.at("/values/0");
        if (read.has("storedMwh") || read.has("storedPercent")) {
            var time = Instant.parse(read.get("start").asText());
            double plannedMwh = level(message.get("unit").asText(), timeline.past(), time.minusMillis(1), time);
            double readMwh =
                    read.path("storedMwh").asDouble(read.path("storedPercent").asDouble() / 100 * Plant.STORE_MWH);
            return Math.abs(readMwh - plannedMwh) < MW;
        }
        return message.get("type").asText().equals("wind-observation");
    }

    void started(Plant file, Instant now) {
        quiet = false;
        stepsChangedAt = file.stepMinutes() == plant.stepMinutes() ? stepsChangedAt : now;
        plant = file;
        sinceLastCause.clear();
        obeyedBy = now.plus(TIME_TO_OBEY);
    }

    void published(Told told, Instant now) {
        timeline.passTo(now);
        quiet &= !told.says("last good plan");
        noteSwitch(told, now);
        timeline.take(told);
        assertThat(sinceLastCause.merge(told.start(), 1, Integer::sum))
                .as("revisions with nothing new to cause them, up to %s", told)
                .isLessThanOrEqualTo(MOST_REVISIONS_FOR_ONE_CAUSE);
    }

    /** A step's first minute, away from the hour, brings no longer horizon. With no news either, only a saving is cause to switch the CHP. */
    private void noteSwitch(Told told, Instant now) {
        long intoHour = now.getEpochSecond() % 3600;
        long stepSeconds = 60L * plant.stepMinutes();
        switchedWithoutNews |= quiet
                && intoHour >= stepSeconds
                && intoHour % stepSeconds < 60
                && timeline.standing().size() > NEAR_STEPS
                && timeline.standing().stream().anyMatch(told::switchesChpOf);
    }

    /** The saving counts over all that stood, so a switch that only moves a cost out of the near steps, or is taken back, has none. */
    private void checkSwitchPaid() {
        if (quiet && switchedWithoutNews) {
            double saved = 0;
            double worthwhile = 0;
            int switched = 0;
            for (var before : lastSettled) {
                var after = timeline.standing().stream()
                        .filter(told -> told.start().equals(before.start()))
                        .findFirst()
                        .orElse(before);
                saved += before.figure("/expectedCost") - after.figure("/expectedCost");
                if (after.switchesChpOf(before)) {
                    switched++;
                    worthwhile += WORTHWHILE_SHARE * Plant.CHP_MW * after.figure("/prices/gas") * after.hours();
                }
            }
            assertThat(switched)
                    .as("steps still switched, with no news, from %s", lastSettled)
                    .isPositive();
            assertThat(saved)
                    .as("what was saved by switching the CHP, with no news, from %s", lastSettled)
                    .isGreaterThanOrEqualTo(worthwhile);
        }
        switchedWithoutNews = false;
        lastSettled = List.copyOf(timeline.standing());
    }

    void passTo(Instant now) {
        timeline.passTo(now);
    }

    Instant obeyedBy() {
        return obeyedBy;
    }

    int okStepsChecked() {
        return okStepsChecked;
    }

    /** All that must hold whenever the daemon runs, whatever its solvers do. */
    void checkRules(Instant now) {
        timeline.passTo(now);
        if (!now.isBefore(obeyedBy)) {
            timeline.standing().forEach(this::checkOrdersAndRatings);
            var pieces = timeline.whole().stream()
                    .dropWhile(piece -> piece.until().isBefore(now.minus(Duration.ofHours(4))))
                    .toList();
            plant.timed().forEach(unit -> checkRunAndRestTimes(unit, pieces));
            checkRamps(pieces);
        }
    }

    /** All that must hold besides when no step waits for a re-plan. */
    void checkSettled(Instant now, int horizonHours, boolean solvesHaveFailed) {
        timeline.passTo(now);
        checkSwitchPaid();
        quiet = !solvesHaveFailed;
        var pieces = timeline.whole();
        checkCosts(pieces, now);
        plant.stores().forEach(store -> checkLevels(store, pieces, now));
        var reached = now;
        for (var told : timeline.standing()) {
            assertThat(told.start()).as("the start of %s", told).isBefore(now.plus(Duration.ofHours(horizonHours)));
            reached = told.start().isAfter(reached) ? reached : told.end();
            assertThat(told.says("so it is planned as") || told.says("so it is planned for at"))
                    .as("whether %s blames a plant that follows", told)
                    .isFalse();
            if (told.is("ok")) {
                checkOk(told);
            }
            if (!solvesHaveFailed && told.hours() == plant.stepMinutes() / 60.0) {
                assertThat(told.says("no supply at site"))
                        .as("whether %s says that the site is without supply", told)
                        .isEqualTo(lineShare(told) == 0);
            }
        }
        if (!solvesHaveFailed) {
            assertThat(reached)
                    .as("the end of the setpoints that follow each other")
                    .isAfter(now.plus(Duration.ofHours(horizonHours - 1)).minusSeconds(120));
            assertThat(timeline.standing())
                    .noneMatch(told -> told.says("changed by rule")
                            || told.says("not been checked")
                            || told.says("last good plan"));
        }
    }

    private double lineShare(Told told) {
        return heard.lowest("Lavailable", told.start(), told.end(), 1);
    }

    private void checkOrdersAndRatings(Told told) {
        if (told.hours() != plant.stepMinutes() / 60.0) {
            return;
        }
        assertThat(told.capMw())
                .as("the cap in %s", told)
                .isLessThanOrEqualTo(
                        lineShare(told) == 0
                                ? 0
                                : heard.lowest("order", told.start(), told.end(), Double.POSITIVE_INFINITY));
        plant.ratingsMw().forEach((unit, ratedMw) -> {
            double leastMw = Plant.leastMw(unit);
            double leftMw = ratedMw * heard.available(unit, told.start(), told.end());
            double mostMw = leftMw < leastMw - 1e-9 ? 0 : leftMw;
            double mw = told.mw(unit);
            assertThat(Math.abs(mw)).as("the %s in %s", unit, told).isLessThanOrEqualTo(mostMw == 0 ? 0 : mostMw + MW);
            assertThat(mw == 0 || Math.abs(mw) > leastMw - MW)
                    .as("the %s is off or above its least power in %s", unit, told)
                    .isTrue();
            heard.order(unit, told.start(), told.end()).ifPresent(order -> {
                if (order.asText().equals("off")) {
                    assertThat(mw).as("the %s, ordered off, in %s", unit, told).isZero();
                } else if (plant.stores().contains(unit) && told.is("infeasible")) {
                    assertThat(mw / order.asDouble() + 0.0)
                            .as("the share of its order that the %s follows in %s", unit, told)
                            .isBetween(0.0, 1 + MW);
                } else if (order.isNumber()) {
                    assertThat(mw)
                            .as("the %s, fixed, in %s", unit, told)
                            .isCloseTo(Math.max(-mostMw, Math.min(order.asDouble(), mostMw)), offset(MW));
                } else {
                    assertThat(mw > 0)
                            .as("the %s, ordered on, runs in %s", unit, told)
                            .isEqualTo(mostMw > 0);
                }
            });
        });
    }

    private static boolean follows(Piece before, Piece piece) {
        return before.until().equals(piece.from());
    }

    private void checkRunAndRestTimes(String unit, List<Piece> pieces) {
        Instant switchedAt = null;
        for (int index = 1; index < pieces.size(); index++) {
            var before = pieces.get(index - 1);
            var piece = pieces.get(index);
            if (!follows(before, piece)) {
                switchedAt = null;
            } else if (piece.runs(unit) != before.runs(unit)) {
                if (switchedAt != null && !piece.forced().contains(unit)) {
                    assertThat(Told.hours(switchedAt, piece.from()))
                            .as("hours from %s to the next switch of %s, by %s", switchedAt, unit, piece.told())
                            .isGreaterThan((piece.runs(unit) ? plant.minOffHours() : plant.minRunHours()) - HOURS);
                }
                switchedAt = piece.from();
            }
        }
    }

    /** Each gas that a step is told is held against the last of the step before. */
    private void checkRamps(List<Piece> pieces) {
        var steps = List.copyOf(pieces.stream()
                .collect(Collectors.groupingBy(piece -> piece.told().start(), LinkedHashMap::new, Collectors.toList()))
                .values());
        for (int index = 1; index < steps.size() && plant.rampMwPerHour() > 0; index++) {
            var before = steps.get(index - 1).get(steps.get(index - 1).size() - 1);
            var step = steps.get(index);
            // The file's ramp is for one of its own steps, which may have grown longer than these.
            double hours = Math.max(step.get(0).told().hours(), plant.stepMinutes() / 60.0);
            if (follows(before, step.get(0))
                    && step.stream().noneMatch(piece -> piece.forced().contains("chp"))
                    && step.stream()
                            .allMatch(piece ->
                                    piece.told().hours() == before.told().hours())) {
                double rampMw = plant.rampMwPerHour() * hours;
                double beforeMw = before.told().mw("chp");
                for (var piece : step) {
                    double mw = piece.told().mw("chp");
                    assertThat(Math.abs(mw - beforeMw))
                            .as("the CHP's move from %s to %s", before.told(), piece.told())
                            .isLessThan((mw > 0 && beforeMw > 0 ? rampMw : Math.max(Plant.LEAST_CHP_MW, rampMw)) + MW);
                    beforeMw = mw == 0 ? 0 : beforeMw;
                }
            }
        }
    }

    /** A step's cost is its energy, every start that it was told, and its rise of the peak. */
    private void checkCosts(List<Piece> pieces, Instant now) {
        var starts = new HashMap<Instant, Integer>();
        var latest = new TreeMap<Instant, Told>();
        for (int index = 0; index < pieces.size(); index++) {
            var piece = pieces.get(index);
            for (var unit : plant.timed()) {
                boolean ranBefore = index > 0
                        && follows(pieces.get(index - 1), piece)
                        && pieces.get(index - 1).runs(unit);
                starts.merge(piece.told().start(), piece.runs(unit) && !ranBefore ? 1 : 0, Integer::sum);
            }
            latest.put(piece.told().start(), piece.told());
        }
        double peakMw = 0;
        for (var told : latest.values()) {
            double importMw = (told.figure("/expectedImportMwh") - told.figure("/expectedExportMwh")) / told.hours();
            double peakCost = plant.peakPerMw() * Math.max(0, importMw - peakMw);
            peakMw = Math.max(peakMw, importMw);
            if (told.end().isAfter(now)
                    && !told.says("changed by rule")
                    && told.start().isAfter(stepsChangedAt.plus(Duration.ofHours(1)))
                    && told.hours() == plant.stepMinutes() / 60.0) {
                double energy = told.figure("/prices/gas") * (told.mw("chp") + told.mw("boiler")) * told.hours()
                        + told.figure("/prices/import") * told.figure("/expectedImportMwh")
                        - told.figure("/prices/export") * told.figure("/expectedExportMwh");
                double cost = energy
                        + (plant.centre() ? costOfCentre(told, importMw) : 0)
                        + plant.startCost() * starts.get(told.start())
                        + (stepsChangedAt.equals(Instant.MIN) ? peakCost : told.figure("/peakCost"));
                assertThat(told.figure("/expectedCost"))
                        .as("the cost of %s", told)
                        .isCloseTo(cost, offset(0.06 + 0.0021 * Math.abs(cost)));
            }
        }
    }

    /** With no losses, the farm delivers what the hubs draw and the grid does not. */
    private static double costOfCentre(Told told, double importMw) {
        double perHour = told.figure("/prices/gas") * (told.ofEngines(gasMw -> gasMw) + told.estateGasMw())
                + told.ofEngines(Plant::engineCostPerHour)
                + told.figure("/fuels/0/pricePerMwh") * told.mw("wood")
                + 2 * told.mw("rod")
                - Plant.FARM_PREMIUM * (told.drawMw() - importMw);
        return perHour * told.hours() + told.figure("/prices/importFee") * told.figure("/expectedImportMwh");
    }

    private void checkLevels(String store, List<Piece> pieces, Instant now) {
        for (var told : timeline.standing()) {
            if (told.hours() == plant.stepMinutes() / 60.0 && !told.says("last good plan")) {
                double levelMwh = level(store, pieces, told.start(), told.end());
                assertThat(told.figure("/stores/0/" + store + "Mwh"))
                        .as("the %s's level after %s, at %s", store, told, now)
                        .isCloseTo(levelMwh, offset(MWH));
                if (plant.centre() && told.mw(store) < 0 && told.start().isAfter(now)) {
                    assertThat(levelMwh)
                            .as("the %s's reserve after %s", store, told)
                            .isGreaterThan(Plant.RESERVE_MWH - MWH);
                }
            }
        }
    }

    /** What a meter of the farm would read, had it so much to give throughout a step that has ended. */
    double deliveredMw(double availableMw, Instant start, Instant end) {
        return Stream.iterate(start, time -> time.isBefore(end), time -> time.plusSeconds(10))
                .mapToDouble(time -> timeline.at(time)
                        .map(told -> Math.min(availableMw, told.capMw()))
                        .orElse(availableMw))
                .average()
                .orElseThrow();
    }

    /** What a meter of the store would read. */
    double level(String store, Instant now) {
        timeline.passTo(now);
        return level(store, timeline.past(), now.minusMillis(1), now);
    }

    /**
     * A step starts from the latest reading by its start, so one that is taken within it counts from the next. The first plan is taken
     * to have stood from its step's start, since the file's level is of no particular moment.
     */
    private double level(String store, List<Piece> pieces, Instant readBy, Instant time) {
        var read = heard.level(store, readBy);
        double levelMwh = read.map(Map.Entry::getValue).orElse(Plant.INITIAL_MWH);
        var since = read.map(Map.Entry::getKey).orElse(Instant.MIN);
        double efficiency = store.equals("battery") ? Plant.BATTERY_EFFICIENCY : 1;
        Piece before = null;
        for (var piece : pieces) {
            var from = Collections.max(List.of(
                    before != null && follows(before, piece)
                            ? piece.from()
                            : piece.told().start(),
                    since));
            var until = Collections.min(List.of(piece.until(), time));
            double mw = piece.told().mw(store);
            levelMwh +=
                    from.isBefore(until) ? Told.hours(from, until) * (mw > 0 ? mw * efficiency : mw / efficiency) : 0;
            levelMwh = Math.max(0, Math.min(Plant.STORE_MWH, levelMwh));
            before = piece;
        }
        return levelMwh;
    }

    /** Its heat is met, and its risk, worked out from the stated error of the latest forecast, is within the allowance. */
    private void checkOk(Told told) {
        double cop = heard.constant("temperatureC", told).stream()
                .map(Plant::copAt)
                .findAny()
                .orElse(Plant.COP);
        if (plant.centre()) {
            assertThat(told.estateGasMw() + Plant.LINK_ARRIVES * told.mw("main"))
                    .as("the estate's heat in %s", told)
                    .isCloseTo(Plant.ESTATE_MW, offset(MW));
        }
        heard.constant("heatMw", told)
                .ifPresent(heatMw ->
                        assertThat(told.heatMw(cop)).as("the heat of %s", told).isCloseTo(heatMw, offset(2 * MW)));
        var speedMs = heard.constant("speedMs", told);
        if (speedMs.isPresent() && told.risk().at("/windModel/source").asText().equals("system-file")) {
            double roomMw = Math.min(
                            heard.lowest("exportMaxMw", told.start(), told.end(), plant.exportMaxMw()),
                            Plant.LINE_MW * lineShare(told))
                    + told.drawMw()
                    + MW;
            double breakingMs = Plant.CUT_IN_MS + (Plant.RATED_MS - Plant.CUT_IN_MS) * roomMw / Plant.WIND_MW;
            double risk = roomMw < 0
                    ? 1
                    : roomMw >= Math.min(told.capMw(), Plant.WIND_MW)
                            ? 0
                            : 1 - WIND_ERROR.cumulativeProbability(breakingMs - speedMs.getAsDouble());
            assertThat(risk).as("the risk of %s", told).isLessThan(Plant.ALPHA + SAMPLING_ERROR);
            okStepsChecked++;
        }
    }
}
