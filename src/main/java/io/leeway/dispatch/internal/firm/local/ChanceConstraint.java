package io.leeway.dispatch.internal.firm.local;

import io.leeway.conic.Constraint;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.physics.JointTail;
import io.leeway.physics.Limit;
import io.leeway.physics.LimitKind;
import io.leeway.physics.Outcomes;
import io.leeway.physics.internal.HeatErrors;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One limit, or all of them together, with the share of outcomes in which it may be broken. */
public sealed interface ChanceConstraint permits ChanceConstraint.OfLimit, ChanceConstraint.OfAnyLimit, Headroom {
    double allowed();

    /** The excess in MW that counts as none. */
    double toleranceMw();

    int brokenCount(Outcomes outcomes);

    /** The excess at this rank, counted from the worst; minus infinity if far off. */
    double excessMwAt(Outcomes outcomes, int rank);

    /** The outcomes of about this rank, whose slopes make the quantile's. */
    List<JointTail.Group> around(Outcomes outcomes, int rank);

    /** Its row in a program, for the shadow price. */
    PricedLimit priced(Constraint row);

    /** Under a joint allowance no limit can be allowed more than that, and saying so gives the search a row for each. */
    static List<ChanceConstraint> of(List<Limit> limits, EnergySystem system, Map<String, HeatErrors> errors) {
        Double anyAlpha = system.risk().anyAlpha();
        var constraints = new ArrayList<ChanceConstraint>();
        for (var limit : limits) {
            var own = new OfLimit(
                    limit,
                    constraints.size(),
                    anyAlpha == null ? limit.allowed() : Math.min(limit.allowed(), anyAlpha));
            boolean ofHeat = limit.kind() == LimitKind.HEAT_SHORT || limit.kind() == LimitKind.HEAT_SURPLUS;
            constraints.add(ofHeat ? Headroom.of(own, system, errors) : own);
        }
        if (anyAlpha != null) {
            constraints.add(new OfAnyLimit(system.id(), anyAlpha));
        }
        return constraints;
    }

    /** {@code tail} is the limit's place among the outcomes' tails. */
    record OfLimit(Limit limit, int tail, double allowed) implements ChanceConstraint {
        @Override
        public double toleranceMw() {
            return Limit.TOLERANCE * limit.mwPerExcess();
        }

        @Override
        public int brokenCount(Outcomes outcomes) {
            return outcomes.tails().get(tail).brokenCount();
        }

        @Override
        public double excessMwAt(Outcomes outcomes, int rank) {
            return outcomes.tails().get(tail).excessAt(rank) * limit.mwPerExcess();
        }

        @Override
        public List<JointTail.Group> around(Outcomes outcomes, int rank) {
            return outcomes.tails().get(tail).quantile(rank).neighbours().stream()
                    .map(group -> new JointTail.Group(limit, group))
                    .toList();
        }

        @Override
        public PricedLimit priced(Constraint row) {
            return new PricedLimit(
                    limit.kind().label(), limit.id(), row, limit.mwPerExcess() / limit.unitsPerExcess(), limit.unit());
        }
    }

    record OfAnyLimit(String system, double allowed) implements ChanceConstraint {
        @Override
        public double toleranceMw() {
            return Limit.TOLERANCE;
        }

        @Override
        public int brokenCount(Outcomes outcomes) {
            return outcomes.anyBrokenCount();
        }

        @Override
        public double excessMwAt(Outcomes outcomes, int rank) {
            return outcomes.jointTail().excessMwAt(rank);
        }

        @Override
        public List<JointTail.Group> around(Outcomes outcomes, int rank) {
            return outcomes.jointTail().around(rank);
        }

        @Override
        public PricedLimit priced(Constraint row) {
            return new PricedLimit("any-limit", system, row, 1, "MW");
        }
    }
}
