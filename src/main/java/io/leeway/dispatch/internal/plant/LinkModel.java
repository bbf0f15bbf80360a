package io.leeway.dispatch.internal.plant;

import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import java.util.ArrayList;
import java.util.List;

/** A heat link in one step. It takes from its own hub's heat balance, and gives what is not lost to another's. */
final class LinkModel implements UnitModel {
    final Converter link;
    final List<PricedLimit> limits = new ArrayList<>();
    private final Expression sent;

    LinkModel(StepProgram stage, int hubIndex, Converter link) {
        this.link = link;
        var range = Range.of(link, stage.order(hubIndex, link));
        if (range.leastMw() == range.mostMw()) {
            sent = Expression.constant(range.mostMw());
            return;
        }
        sent = stage.program.nonNegative().plus(range.leastMw());
        limits.add(new PricedLimit("heat-link", link.id().name(), stage.program.atMost(sent, range.mostMw()), 1, "MW"));
        // Or heat could go round a ring of links for nothing.
        stage.charge(stage.rules.scales().tieBreak(), sent);
    }

    Expression arriving() {
        return sent.times(link.yieldOf(Carrier.OUTSIDE));
    }

    /** As heat that arrives. */
    @Override
    public Expression roomMw(HeatFollowers.Part part, int sign) {
        return sign > 0 ? arriving().times(-1).plus(link.mostGivenMw(Carrier.OUTSIDE)) : arriving();
    }

    @Override
    public Unit unit() {
        return link;
    }

    @Override
    public Expression input() {
        return sent;
    }
}
