package io.leeway.operation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;

/** Judges how Leeway answers a plant that does not follow, from its messages and what the plant really did. It uses nothing of Leeway's. */
final class FaultJudge {
    private static final int MOST_STEPS = 3;

    /** What the largest unit may fall short by within its tolerance. */
    private static final double COLD_MW = 0.25;

    private static final Map<String, String> WORDS = Map.of(
            "chp",
            "the CHP",
            "boiler",
            "the boiler",
            "heatPump",
            "the heat pump",
            "heatStore",
            "the heat store",
            "battery",
            "the battery",
            Machinery.FARM,
            "farm: the site");

    private final Plant plant;
    private final Machinery machinery;
    private final Timeline timeline;
    private final Heard heard;
    private int coldSteps;
    private int unnamedStepsAboveCap;
    private int stepsBlamed;

    FaultJudge(Plant plant, Machinery machinery, Timeline timeline, Heard heard) {
        this.heard = heard;
        this.plant = plant;
        this.machinery = machinery;
        this.timeline = timeline;
    }

    /** The steps that named plant which did not follow. */
    int stepsBlamed() {
        return stepsBlamed;
    }

    static boolean blames(Told told, String subject) {
        return told.reasons()
                .anyMatch(reason -> reason.contains(WORDS.get(subject)) && reason.contains("so it is planned"));
    }

    void stepEnded(Machinery.Step step, Instant end) {
        var last = end.minusSeconds(1);
        timeline.at(last).ifPresent(told -> {
            var mw = step.lastMw();
            double demandMw = heard.constant("heatMw", told).orElseThrow();
            double heatMw = Plant.CHP_HEAT * mw.get("chp")
                    + Plant.BOILER_HEAT * mw.get("boiler")
                    + Plant.COP * mw.getOrDefault("heatPump", 0.0)
                    - mw.getOrDefault("heatStore", 0.0);
            // A plant that is still on its way to a late revision shows nothing either way.
            boolean settled = timeline.at(last.minusSeconds(Machinery.MOST_LAG_SECONDS))
                    .filter(told::equals)
                    .isPresent();
            boolean cold = heatMw < demandMw - COLD_MW && spareHeatMw(last, mw) > COLD_MW;
            coldSteps = cold ? coldSteps + (settled ? 1 : 0) : 0;
            assertThat(coldSteps)
                    .as("cold steps in a row, with %s, up to %s", mw, told)
                    .isLessThanOrEqualTo(MOST_STEPS);

            boolean above = mw.get(Machinery.FARM) > told.capMw() + COLD_MW
                    && step.meanMw().get(Machinery.FARM) > told.capMw() + COLD_MW;
            unnamedStepsAboveCap = above && !blames(told, Machinery.FARM) ? unnamedStepsAboveCap + 1 : 0;
            assertThat(unnamedStepsAboveCap)
                    .as("steps above the cap, up to %s", told)
                    .isLessThanOrEqualTo(MOST_STEPS);

            for (var subject : machinery.subjects().stream()
                    .filter(subject -> blames(told, subject))
                    .toList()) {
                stepsBlamed++;
                assertThat(machinery.everFailed(subject))
                        .as("whether the %s has failed, as %s says", subject, told)
                        .isTrue();
                assertThat(told.is("ok")).isFalse();
            }
        });
    }

    /** What sound units could add at once. A CHP whose rules may keep it off is not counted on. */
    private double spareHeatMw(Instant time, Map<String, Double> mw) {
        var broken = machinery.fault(time).map(Machinery.Fault::subject).orElse("");
        boolean chpIsFree = plant.minOffHours() == 0 && plant.rampMwPerHour() == 0;
        return Map.of("boiler", Plant.BOILER_HEAT, "heatPump", Plant.COP, "chp", chpIsFree ? Plant.CHP_HEAT : 0)
                .entrySet()
                .stream()
                .filter(unit -> mw.containsKey(unit.getKey()) && !unit.getKey().equals(broken))
                .mapToDouble(unit -> unit.getValue() * (plant.ratingsMw().get(unit.getKey()) - mw.get(unit.getKey())))
                .sum();
    }

    void checkTrustedAgain(String subject) {
        assertThat(timeline.standing().stream().limit(2))
                .as("the near steps, after the %s was said to be back", subject)
                .noneMatch(
                        told -> blames(told, subject) && !told.says("last good plan") && !told.says("changed by rule"));
    }
}
