package io.leeway.dispatch.internal.firm.local;

import io.leeway.conic.Constraint;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.physics.JointTail;
import io.leeway.physics.LimitKind;
import io.leeway.physics.Outcomes;
import io.leeway.physics.internal.Following;
import io.leeway.physics.internal.HeatErrors;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.physics.internal.risk.HeatGauge;
import io.leeway.physics.internal.risk.Selection;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The room that a hub's followers need one way. It is a quantile of the error alone, so it is known from the full sample before any
 * replay, and a program can ask for it exactly.
 *
 * @param hub its place among those whose heat errs
 * @param sign 1 for more heat, and -1 for less
 * @param heldMw the least room that keeps the allowance
 * @param aimedMw a little more
 */
public record Headroom(ChanceConstraint.OfLimit limit, int hub, int sign, double heldMw, double aimedMw)
        implements ChanceConstraint {
    static Headroom of(OfLimit limit, EnergySystem system, Map<String, HeatErrors> errors) {
        var id = limit.limit().id();
        int sign = limit.limit().kind() == LimitKind.HEAT_SHORT ? 1 : -1;
        double[] errorMw = Objects.requireNonNull(errors.get(id)).mw();
        int held = FirmStep.rank(limit, FirmStep.HELD_MARGIN, errorMw.length, errorMw.length);
        int aimed = FirmStep.rank(limit, FirmStep.AIMED_MARGIN, errorMw.length, errorMw.length);
        double[] worstMw = Selection.largest(errorMw, sign, held + 1);
        return new Headroom(
                limit,
                system.hubs().stream()
                        .map(Hub::id)
                        .filter(errors::containsKey)
                        .toList()
                        .indexOf(id),
                sign,
                worstMw[held] - HeatGauge.SLACK_MW,
                worstMw[aimed] - HeatGauge.SLACK_MW);
    }

    public HeatFollowers.Side sideIn(Following following) {
        return following.hubs().get(hub).followers().side(sign);
    }

    @Override
    public double allowed() {
        return limit.allowed();
    }

    @Override
    public double toleranceMw() {
        return limit.toleranceMw();
    }

    /** All or none. Heat that the setpoints themselves miss is paid for in the plant's cost. */
    @Override
    public int brokenCount(Outcomes outcomes) {
        return heldMw - sideIn(outcomes.setting().following()).roomMw() > toleranceMw() ? outcomes.count() : 0;
    }

    @Override
    public double excessMwAt(Outcomes outcomes, int rank) {
        return aimedMw - sideIn(outcomes.setting().following()).roomMw();
    }

    @Override
    public List<JointTail.Group> around(Outcomes outcomes, int rank) {
        return List.of();
    }

    @Override
    public PricedLimit priced(Constraint row) {
        return limit.priced(row);
    }
}
