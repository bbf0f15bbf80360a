package io.leeway.operation.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The plant as it really behaves: it reaches each setpoint late, and one unit or the farm may not follow at all. */
final class Machinery {
    static final String FARM = "farm";
    static final int MOST_LAG_SECONDS = 240;
    private static final int TICK_SECONDS = 10;

    enum Kind {
        TRIPPED,
        WEAK,
        /** A unit stays at most of its rating, and the farm delivers all that it can. */
        IGNORING
    }

    record Fault(String subject, Kind kind, Instant from) {}

    /** The means of one step, and the powers at its end, by unit. */
    record Step(Map<String, Double> meanMw, Map<String, Double> lastMw) {}

    private final Plant plant;
    private final Timeline timeline;
    private final Map<String, Integer> lagSeconds = new HashMap<>();
    private final Map<String, Double> levelsMwh = new HashMap<>();
    private final NavigableMap<Instant, Optional<Fault>> faults = new TreeMap<>(Map.of(Instant.MIN, Optional.empty()));

    Machinery(Plant plant, Timeline timeline, RandomGenerator random) {
        this.plant = plant;
        this.timeline = timeline;
        subjects().forEach(subject -> lagSeconds.put(subject, random.nextInt(MOST_LAG_SECONDS)));
        plant.stores().forEach(store -> levelsMwh.put(store, Plant.INITIAL_MWH));
    }

    List<String> subjects() {
        return Stream.concat(plant.ratingsMw().keySet().stream(), Stream.of(FARM))
                .toList();
    }

    Optional<Fault> fault(Instant time) {
        return faults.floorEntry(time).getValue();
    }

    void fail(Fault fault) {
        faults.put(fault.from, Optional.of(fault));
    }

    void repair(Instant time) {
        faults.put(time, Optional.empty());
    }

    boolean everFailed(String subject) {
        return faults.values().stream().flatMap(Optional::stream).anyMatch(fault -> fault.subject.equals(subject));
    }

    double levelMwh(String store) {
        return levelsMwh.get(store);
    }

    /** Runs through a step that has ended, in which the farm had so much to give. */
    Step run(Instant start, Instant end, double windMw) {
        var meanMw = new TreeMap<String, Double>();
        var lastMw = new TreeMap<String, Double>();
        double ticks = (double) Duration.between(start, end).toSeconds() / TICK_SECONDS;
        for (var time = start; time.isBefore(end); time = time.plusSeconds(TICK_SECONDS)) {
            for (var subject : subjects()) {
                double mw = subject.equals(FARM) ? farmMw(time, windMw) : stored(subject, unitMw(subject, time));
                meanMw.merge(subject, mw / ticks, Double::sum);
                lastMw.put(subject, mw);
            }
        }
        return new Step(meanMw, lastMw);
    }

    private Optional<Told> told(String subject, Instant time) {
        return timeline.at(time.minusSeconds(lagSeconds.get(subject)));
    }

    private Optional<Kind> kind(String subject, Instant time) {
        return fault(time).filter(fault -> fault.subject.equals(subject)).map(Fault::kind);
    }

    private double farmMw(Instant time, double windMw) {
        return told(FARM, time)
                .filter(told -> kind(FARM, time).isEmpty())
                .map(told -> Math.min(windMw, told.capMw()))
                .orElse(windMw);
    }

    private double unitMw(String unit, Instant time) {
        double toldMw = told(unit, time).map(told -> told.mw(unit)).orElse(0.0);
        double ratedMw = plant.ratingsMw().get(unit);
        return kind(unit, time)
                .map(kind -> switch (kind) {
                    case TRIPPED -> 0.0;
                    case WEAK -> Math.max(-0.6 * ratedMw, Math.min(0.6 * ratedMw, toldMw));
                    case IGNORING -> 0.7 * ratedMw;
                })
                .orElse(toldMw);
    }

    /** A store that is full or empty stops. */
    private double stored(String unit, double mw) {
        if (!levelsMwh.containsKey(unit)) {
            return mw;
        }
        double efficiency = unit.equals("battery") ? Plant.BATTERY_EFFICIENCY : 1;
        double levelMwh = levelsMwh.get(unit) + TICK_SECONDS / 3600.0 * (mw > 0 ? mw * efficiency : mw / efficiency);
        levelsMwh.put(unit, Math.max(0, Math.min(Plant.STORE_MWH, levelMwh)));
        return levelsMwh.get(unit) == levelMwh ? mw : 0;
    }
}
