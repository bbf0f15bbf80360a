package io.leeway.format.report;

import io.leeway.format.document.Words;
import io.leeway.operation.Status;
import io.leeway.physics.Expectations;
import io.leeway.physics.Setpoints;
import io.leeway.study.BacktestSettings;
import io.leeway.study.Coverage;
import io.leeway.study.Policy;
import io.leeway.study.Scorecard;
import io.leeway.study.Scorecard.Hour;
import io.leeway.study.Scorecard.LimitScore;
import io.leeway.study.Scorecard.Outcome;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The summary of a back-test. */
public final class BacktestReport {
    /** Errors persist for many hours, so fewer than this cannot tell 5% from 7%. */
    private static final int CONVINCING_HOURS = 2000;

    private BacktestReport() {}

    private record PolicyLimit(Policy policy, LimitScore limit) {}

    private record PolicyCoverage(Policy policy, Coverage coverage) {}

    /** Leeway's own scorecard comes first, then those of any baselines. */
    public static Report of(EnergySystem system, BacktestSettings settings, List<Scorecard> cards) {
        return of(system, settings, cards, 0);
    }

    /** As the other form, and says in how many of the scored steps every meter of demand was read. */
    public static Report of(EnergySystem system, BacktestSettings settings, List<Scorecard> cards, long meteredSteps) {
        var own = cards.get(0);
        return new Report(
                "summary",
                "Back-test of " + system.id(),
                Report.facts(
                        "system",
                        system.id(),
                        "method",
                        Words.camelCase(system.risk().method()),
                        "from",
                        settings.from().toString(),
                        "to",
                        settings.to().toString(),
                        "lead",
                        settings.lead().toString(),
                        "currency",
                        system.prices().currency(),
                        "step",
                        system.timeGrid().length().toString()),
                paragraphs(system, settings, cards, meteredSteps),
                List.of(
                        policies(system, cards),
                        limits(system, cards),
                        fixedCaps(cards),
                        savings(system, own),
                        coverage(system, cards),
                        statuses(cards),
                        reasons(own),
                        hours(own)),
                BacktestPlots.of(system, cards));
    }

    private static List<String> paragraphs(
            EnergySystem system, BacktestSettings settings, List<Scorecard> cards, long meteredSteps) {
        var grid = system.timeGrid();
        int observed = cards.get(0).outcomes().size();
        long minutes = settings.lead().toMinutes();
        var lead = minutes % 60 == 0 ? minutes / 60 + " h" : minutes + " min";
        var text = new ArrayList<String>();
        text.add(String.format(
                Locale.ROOT,
                "%,d %s from %s, each decided by method %s %s. The %,d in which every site was observed are scored.",
                settings.steps(grid),
                grid.equals(TimeGrid.HOURLY) ? "hours" : "steps of " + grid.stepMinutes() + " minutes",
                settings.from(),
                Words.camelCase(system.risk().method()),
                settings.daemonCadence() ? "on the daemon's cadence" : lead + " before it began",
                observed));
        if (meteredSteps > 0) {
            text.add(String.format(
                    Locale.ROOT,
                    "Demand is scored as it was metered, and %,d of those steps have a reading of every meter. Where one is missing, the forecast stands in.",
                    meteredSteps));
        }
        if (settings.replanSteps(grid) > 1) {
            text.add("A plan stood for " + settings.replanHours() + " h, so that is the lead of its first step only.");
        }
        if (system.couplesSteps() || settings.daemonCadence()) {
            text.add("Each plan looked " + settings.horizonHours() + " h ahead.");
        }
        if (settings.metered()) {
            text.add("The model saw observed power only up to the caps that were sent"
                    + (system.controllers().isEmpty() ? "." : ", and as the controllers left it."));
        }
        if (system.controllers().limiters().isEmpty()
                && cards.stream().anyMatch(card -> card.policy().needsLimiters())) {
            text.add(
                    "The system has no limiters, so the baselines that need them were given one on each line and export that could be overloaded.");
        }
        if (observed * grid.hours() < CONVINCING_HOURS && !system.sites().isEmpty()) {
            text.add("Wind errors last for many hours, so shares over less than three months are rough.");
        }
        return text;
    }

    private static Table policies(EnergySystem system, List<Scorecard> cards) {
        return Table.of("policies", "Totals under the wind, sun and demand that came", cards)
                .text("policy", "Policy", card -> card.policy().label())
                .number("cost", "Cost, " + system.prices().currency(), 0, card -> card.total(Expectations::cost))
                .number(
                        "expectedCost",
                        "Expected cost",
                        0,
                        card -> card.observedHours().stream()
                                .mapToDouble(Hour::expectedCost)
                                .sum())
                .number("curtailmentMwh", "Curtailed, MWh", 1, card -> card.total(Expectations::curtailmentMwh))
                .number("importMwh", "Import, MWh", 0, card -> card.total(Expectations::importMwh))
                .number("gasMwh", "Gas, MWh", 0, card -> card.total(Expectations::gasMwh))
                .number("carbonKg", "Carbon, kg", 0, card -> card.total(Expectations::carbonKg))
                .share("anyLimitBroken", "Any limit broken", BacktestReport::anyLimitBroken)
                .share(
                        "anyLimitPromised",
                        "Promised",
                        card -> card.observedHours().stream()
                                .mapToDouble(Hour::anyLimitProbability)
                                .average()
                                .orElse(Double.NaN))
                .build();
    }

    static double anyLimitBroken(Scorecard card) {
        return (double) card.outcomes().stream().filter(Outcome::anyLimitBroken).count()
                / card.outcomes().size();
    }

    private static Table savings(EnergySystem system, Scorecard own) {
        return Table.of("savings", "What each control saved, as the plans estimated it", own.savings())
                .text("control", "Control", saving -> saving.control().label())
                .number("cost", "Saving, " + system.prices().currency(), 0, Scorecard.Saving::cost)
                .number("neededSteps", "Steps that could not do without it", 0, Scorecard.Saving::neededSteps)
                .build();
    }

    private static Table fixedCaps(List<Scorecard> cards) {
        var caps = cards.stream().flatMap(card -> card.fixedCaps().stream()).toList();
        return Table.of("fixedCaps", "The highest fixed caps that were safe in every step (- for none needed)", caps)
                .text("site", "Site", Setpoints.WindCap::id)
                .number("capMw", "Cap, MW", 2, Setpoints.WindCap::limitMw)
                .build();
    }

    private static Table limits(EnergySystem system, List<Scorecard> cards) {
        var rows = cards.stream()
                .flatMap(card -> card.limits().stream().map(limit -> new PolicyLimit(card.policy(), limit)))
                .toList();
        return Table.of(
                        "limits",
                        "Share of steps with a limit broken (tight: at least half of the allowance was promised)",
                        rows)
                .text("policy", "Policy", row -> row.policy().label())
                .text("kind", "Kind", row -> row.limit().kind().label())
                .text("id", "Limit", row -> row.limit().id())
                .share("allowed", "Allowed", row -> row.limit().allowed())
                .share("promised", "Promised", row -> row.limit().promised())
                .share("realised", "Realised", row -> row.limit().realised())
                .number(
                        "tightHours",
                        "Tight hours",
                        0,
                        row -> row.limit().tightHours() * system.timeGrid().hours())
                .share("promisedWhenTight", "Promised then", row -> row.limit().promisedWhenTight())
                .share("realisedWhenTight", "Realised then", row -> row.limit().realisedWhenTight())
                .build();
    }

    private static Table coverage(EnergySystem system, List<Scorecard> cards) {
        var rows = cards.stream()
                .filter(card ->
                        card.policy().uncertain() && !system.wind().sites().isEmpty())
                .map(card -> new PolicyCoverage(card.policy(), Coverage.ofHours(card.hours(), system.wind())))
                .toList();
        return Table.of("coverage", "Share of steps with total wind outside its stated quantiles", rows)
                .text("policy", "Policy", row -> row.policy().label())
                .share("belowQ01", "Below 1%", row -> row.coverage().belowQ01())
                .share("belowQ05", "Below 5%", row -> row.coverage().belowQ05())
                .share("aboveQ95", "Above 95%", row -> row.coverage().aboveQ95())
                .share(
                        "aboveQ95WhenWindy",
                        "Above 95%, windiest third",
                        row -> row.coverage().aboveQ95WhenWindy())
                .share("aboveQ99", "Above 99%", row -> row.coverage().aboveQ99())
                .number("pinball", "Pinball loss", 5, row -> row.coverage().pinball())
                .build();
    }

    private static Table statuses(List<Scorecard> cards) {
        return Table.of("statuses", "Steps by status", cards)
                .text("policy", "Policy", card -> card.policy().label())
                .number("ok", "Ok", 0, card -> card.count(Status.OK))
                .number("degraded", "Degraded", 0, card -> card.count(Status.DEGRADED))
                .number("infeasible", "Infeasible", 0, card -> card.count(Status.INFEASIBLE))
                .number("failed", "Solver failed", 0, card -> card.failures().size())
                .number("scored", "Scored", 0, card -> card.outcomes().size())
                .build();
    }

    private static Table reasons(Scorecard own) {
        return Table.of("reasons", "The commonest reasons for a degraded or infeasible step", own.reasons())
                .number("hours", "Steps", 0, Scorecard.Reason::hours)
                .text("reason", "Reason", Scorecard.Reason::text)
                .build();
    }

    private static Table hours(Scorecard own) {
        return Table.of("hours", "Each step", own.hours())
                .text("start", "Start", step -> step.start().toString())
                .text("status", "Status", step -> step.status().label())
                .number("forecastMw", "Forecast, MW", 2, Hour::forecastMw)
                .number("q05Mw", "5%, MW", 2, step -> step.windMw().q05())
                .number("q50Mw", "Median, MW", 2, step -> step.windMw().q50())
                .number("q95Mw", "95%, MW", 2, step -> step.windMw().q95())
                .number("observedMw", "Observed, MW", 2, real(Outcome::windMw))
                .number("expectedCost", "Expected cost", 2, Hour::expectedCost)
                .number("cost", "Cost", 2, real(outcome -> outcome.totals().cost()))
                .number(
                        "curtailmentMwh",
                        "Curtailed, MWh",
                        2,
                        real(outcome -> outcome.totals().curtailmentMwh()))
                .share("anyLimitProbability", "Any limit, promised", Hour::anyLimitProbability)
                .number("anyLimitBroken", "Any limit broken", 0, real(outcome -> outcome.anyLimitBroken() ? 1 : 0))
                .build(Table.Reach.CSV_ONLY);
    }

    /** NaN for a step that was not observed. */
    static ToDoubleFunction<Hour> real(ToDoubleFunction<Outcome> value) {
        return step -> step.outcome() == null ? Double.NaN : value.applyAsDouble(step.outcome());
    }
}
