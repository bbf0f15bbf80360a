package io.leeway.dispatch.internal.verify;

import io.leeway.physics.LimitKind;
import io.leeway.physics.Outcomes;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What the stated risk of a step leaves out, in words. */
final class RiskNotes {
    /** A limit with less room than this, as a share of its rating, is broken by the least error in demand. */
    private static final double NO_MARGIN_SHARE = 0.005;

    private static final double NO_MARGIN_PU = 5e-4;
    private static final int MOST_NAMED = 3;

    private RiskNotes() {}

    static List<String> of(EnergySystem system, Outcomes outcomes) {
        var notes = new ArrayList<String>();
        var tight = mostDemandIsExact(system, outcomes.samples()) ? withoutMargin(outcomes) : List.<String>of();
        if (!tight.isEmpty()) {
            notes.add("demand is taken as exact, and no margin is left for its error at "
                    + listed(tight)
                    + ", so the true risk is higher than stated; state electricity.loadError, or send metered demand");
        }
        if (outcomes.unsolvedCount() > 0) {
            notes.add("the power flow has no solution in " + outcomes.unsolvedCount() + " of " + outcomes.count()
                    + " outcomes; each counts in anyLimitProbability");
        }
        for (var action : outcomes.controllers().actions(system)) {
            if (action.restlessProbability() > 0) {
                notes.add(action.id() + ": the " + action.kind().words
                        + " comes to no rest in some outcomes; each counts in anyLimitProbability");
            }
        }
        return notes;
    }

    static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static List<String> withoutMargin(Outcomes outcomes) {
        return outcomes.tails().stream()
                .limit(outcomes.replay().limits().size())
                .filter(tail -> {
                    var kind = tail.limit().kind();
                    double margin = kind == LimitKind.VOLTAGE_HIGH || kind == LimitKind.VOLTAGE_LOW
                            ? NO_MARGIN_PU
                            : NO_MARGIN_SHARE;
                    return tail.excessAt((int) (tail.limit().allowed() * outcomes.count())) > -margin;
                })
                .map(tail -> tail.limit().id())
                .distinct()
                .toList();
    }

    private static boolean mostDemandIsExact(EnergySystem system, WindSamples samples) {
        var erring =
                samples.demands().stream().map(WindSamples.DemandError::point).collect(Collectors.toSet());
        boolean feedersErr = erring.stream().anyMatch(point -> point.place() == DemandPoint.Place.FEEDER);
        double exactLessErringMw = 0;
        for (var load : system.electricity().loads()) {
            boolean errs = feedersErr || erring.contains(DemandPoint.active(DemandPoint.Place.BUS, load.bus()));
            exactLessErringMw += (errs ? -1 : 1) * Math.abs(load.activeMw());
        }
        for (var hub : system.hubs()) {
            boolean errs = erring.contains(DemandPoint.active(DemandPoint.Place.HUB, hub.id()));
            exactLessErringMw += (errs ? -1 : 1) * Math.abs(hub.load().electricityMw());
        }
        return exactLessErringMw > 0;
    }
}
