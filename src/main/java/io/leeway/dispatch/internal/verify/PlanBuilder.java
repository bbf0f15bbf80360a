package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.SolveReport;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.physics.Assessment;
import io.leeway.physics.GasFlow;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns the replayed setpoints of consecutive steps into plans. */
public final class PlanBuilder {
    private final List<EnergySystem> systems;
    private final Ledger ledger;
    private final boolean endsHorizon;
    private int step;

    public PlanBuilder(List<EnergySystem> systems, PlanContext context) {
        this.systems = systems;
        ledger = new Ledger(systems.get(0), context);
        endsHorizon = context.continuity().sequel() == null;
    }

    public HourPlan next(Setpoints setpoints, Outcomes outcomes, MarginalPrices prices, SolveReport report) {
        return next(setpoints, outcomes, prices, report, OptionalDouble.empty());
    }

    /** The next step's outcomes at these setpoints, with the stores where the steps so far leave them. */
    public Outcomes replayNext(Setpoints setpoints, WindSamples samples) {
        return new Replay(systems.get(step)).run(setpoints, samples, ledger.levelsMwh());
    }

    /** Replays a standing plan as one step of a longer horizon, so that no final level applies, nor any timing without a context. */
    public static HourPlan replay(HourProblem step, HourPlan standing, @Nullable PlanContext context) {
        var system = step.system();
        var outcomes = new Replay(system).run(standing.setpoints(), step.samples());
        return new PlanBuilder(List.of(system, system), context == null ? asItRuns(standing.setpoints()) : context)
                .next(
                        standing.setpoints(),
                        outcomes,
                        standing.prices(),
                        standing.report(),
                        context == null
                                ? OptionalDouble.of(
                                        standing.assessment().expected().startCost())
                                : OptionalDouble.empty())
                .withSavings(standing.savings());
    }

    /** As though each unit had long been doing what it is told. */
    private static PlanContext asItRuns(Setpoints setpoints) {
        var pasts = new HashMap<HubUnit, RunState>();
        for (var hub : setpoints.hubs()) {
            for (var told : hub.units()) {
                pasts.put(told.unit().at(hub.id()), told.inputMw() > 0 ? RunState.LONG_RUNNING : RunState.LONG_OFF);
            }
        }
        return PlanContext.NONE.withPasts(pasts);
    }

    private HourPlan next(
            Setpoints told,
            Outcomes outcomes,
            MarginalPrices prices,
            SolveReport report,
            OptionalDouble knownStartCost) {
        var system = systems.get(step++);
        var gas = new GasFlow(system, told);
        // A source that holds a pressure supplies what the exact flow takes, whatever the optimiser expected.
        var setpoints = told.withGasSources(gas.supplies());
        var replayed = outcomes.assess(setpoints);
        var violations = new Violations();
        var collapse = Collapse.of(system, setpoints, outcomes, replayed);
        if (collapse != null) {
            violations.ofCollapse(collapse);
            replayed = collapse.correct(replayed, setpoints);
        }
        violations.ofHubs(system, setpoints).ofControls(system, setpoints).ofGas(system, gas);
        if (system.risk().method() == Method.FIRM) {
            // The scenario method promises nothing of its setpoints held fixed.
            var judged = collapse == null ? outcomes : collapse.withoutImpedance();
            violations.ofLimits(judged).ofJointAllowance(system, judged);
        }
        violations.ofControllers(system, replayed.expected().controllers());
        var startLevelsMwh = ledger.levelsMwh();
        var entry = ledger.next(system, setpoints, replayed.expected(), violations);
        var notes = new ArrayList<>(entry.notes());
        if (collapse == null) {
            notes.addAll(RiskNotes.of(system, outcomes));
            ExactHeatNote.of(system, setpoints, outcomes, startLevelsMwh).ifPresent(notes::add);
        }
        notes.addAll(searchNotes(report));
        if (endsHorizon && step == systems.size()) {
            ledger.checkFinalLevels(system, violations);
        }
        var assessment = new Assessment(
                replayed.expected()
                        .plusStartCost(knownStartCost.orElse(entry.startCost()))
                        .plusPeakCost(entry.peakCost()),
                replayed.anyLimitProbability(),
                replayed.limits());
        // Beside a penalty, shadow prices are those of the penalty.
        return new HourPlan(
                setpoints,
                assessment,
                gas.state(),
                violations.list(),
                entry.stores(),
                violations.list().isEmpty() ? prices : MarginalPrices.NONE,
                report,
                null,
                List.copyOf(notes),
                List.of());
    }

    private static List<String> searchNotes(SolveReport report) {
        var search = report.search();
        if (search == null || search == SolveReport.Search.PROVED) {
            return List.of();
        }
        var why = switch (search) {
            case DEADLINE -> "stopped at its deadline";
            case NO_SOLVER -> "fell back on a simpler method, because the mixed-integer solver cannot be loaded here";
            default -> "ended without a proof";
        };
        return List.of(
                "the search over on/off choices " + why + "; commitmentGap is the most that other choices could save");
    }
}
