package io.leeway.dispatch.internal.program;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import io.leeway.conic.Expression;
import io.leeway.dispatch.UnitOrder;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step of a cone program while its hubs and gas network are added, collecting what they cost. */
public final class StepProgram {
    private static final double PROBE_MW = 2e-4;

    public final ConeProgram program;
    public final EnergySystem system;
    public final int step;
    public final ProgramRules rules;
    private final Set<String> erringHubs;
    private final List<Expression> costs = new ArrayList<>();
    private final List<Expression> trades = new ArrayList<>();
    private final Map<Choice, Expression> indicators = new LinkedHashMap<>();

    private final Map<List<Choice>, Expression> tallies = new LinkedHashMap<>();

    /** A balance of heat or gas, and the trace of extra demand by which its price is probed. */
    public record Balance(Constraint row, Expression probe) {
        /** The price of one more MWh, or null if there is none to be had. */
        @Nullable
        public Double price(ConeSolution solution) {
            return probe.isConstant() || solution.value(probe) > PROBE_MW / 2 ? solution.price(row) : null;
        }
    }

    /** With heat taken as exact. */
    public StepProgram(ConeProgram program, EnergySystem system, int step, ProgramRules rules) {
        this(program, system, step, rules, Set.of());
    }

    /** @param erringHubs whose heat demand errs */
    public StepProgram(ConeProgram program, EnergySystem system, int step, ProgramRules rules, Set<String> erringHubs) {
        this.erringHubs = erringHubs;
        this.program = program;
        this.system = system;
        this.step = step;
        this.rules = rules;
    }

    public void charge(double price, Expression amount) {
        costs.add(amount.times(price));
        program.minimise(amount.times(price));
    }

    /** Charges for something that is really paid or earned, as against a penalty. */
    public void trade(double price, Expression amount) {
        if (price != 0) {
            charge(price, amount);
            trades.add(amount.times(price));
        }
    }

    /** The money that changes hands in those trades. */
    public double traded(ConeSolution solution) {
        return trades.stream()
                .mapToDouble(each -> Math.abs(solution.value(each)))
                .sum();
    }

    public Expression cost() {
        return Expression.sum(costs);
    }

    public Expression upTo(double most) {
        return program.variable(0, most);
    }

    /** One where the choice is taken and zero where it is not: a constant once decided, and relaxed until then. */
    public Expression indicator(Choice choice) {
        Boolean taken = rules.decided().get(choice);
        return taken != null ? Expression.constant(taken ? 1 : 0) : indicators.computeIfAbsent(choice, open -> upTo(1));
    }

    /** Those of the choices that are open. */
    public Map<Choice, Expression> indicators() {
        return Collections.unmodifiableMap(indicators);
    }

    /** Counts how many of these choices are taken, where several are open, so that a search need not ask which. */
    public void tally(List<Choice> alike) {
        var open = alike.stream().filter(indicators::containsKey).toList();
        if (open.size() > 1) {
            var count = upTo(open.size());
            program.equal(
                    Expression.sum(open.stream().map(this::indicator).toList()).minus(count), 0);
            tallies.put(open, count);
        }
    }

    public Map<List<Choice>, Expression> tallies() {
        return Collections.unmodifiableMap(tallies);
    }

    public double hours() {
        return system.timeGrid().hours();
    }

    /** Whether the unit takes up errors in its hub's heat demand. */
    public boolean follows(Hub hub, Unit unit) {
        return erringHubs.contains(hub.id()) && hub.followers().contains(unit);
    }

    /** The operator's order to a unit of that hub in this step, if there is one. */
    public @Nullable UnitOrder order(int hub, Unit unit) {
        return rules.context().order(step, unit.id().at(system.hubs().get(hub).id()));
    }

    /** What the hub has been told for this step, if that is near enough for its on/off choices to be kept steady. */
    public Optional<HubSetpoint> steady(int hub) {
        var context = rules.context();
        return Optional.ofNullable(
                        context.continuity().steady().contains(step)
                                ? context.standing().get(step)
                                : null)
                .flatMap(told -> Continuity.hubIn(told, system.hubs().get(hub).id()));
    }

    /** Charges for having a unit the other way than it was told. {@code fullLoadCost} is that of its input for an hour. */
    public void keepSteady(Expression running, boolean toldToRun, double fullLoadCost) {
        charge(
                Continuity.WORTHWHILE_SHARE * Math.abs(fullLoadCost),
                toldToRun ? running.times(-1).plus(1) : running);
    }

    /** A penalised amount by which a row may be missed. */
    public Expression slack(double penalty) {
        var slack = program.nonNegative();
        charge(penalty, slack);
        return slack;
    }

    /** Charges for the size of an amount, whichever its sign. */
    public void chargeSize(double price, Expression amount) {
        var size = slack(price);
        program.atLeast(size.minus(amount), 0);
        program.atLeast(size.plus(amount), 0);
    }

    /** A slack that exists only when the rules are elastic. */
    public Expression elasticSlack(double penalty) {
        return rules.elastic() ? slack(penalty) : Expression.ZERO;
    }

    public Balance balance(Expression supply, double demand, double penalty) {
        var probe = upTo(rules.probing() ? PROBE_MW : 0);
        charge(-rules.scales().storeShortfallPenalty() / 2, probe);
        return new Balance(
                program.equal(
                        supply.plus(elasticSlack(penalty))
                                .minus(elasticSlack(penalty))
                                .minus(probe),
                        demand),
                probe);
    }
}
