package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.Optional;

/** The equations of one unit in one step, as its hub's balances see them. */
interface UnitModel {
    Unit unit();

    /** Its setpoint, which it takes of its unit's carrier. */
    Expression input();

    default double setpointMw(ConeSolution solution) {
        return solution.value(input());
    }

    /** What it makes of a carrier and does not throw away. */
    default Expression made(Carrier carrier) {
        return Expression.ZERO;
    }

    default Expression heatRejected() {
        return Expression.ZERO;
    }

    /** The heat by which one of its moves can follow the demand: up for a {@code sign} of 1, and down for -1. It may come out as less. */
    default Expression roomMw(HeatFollowers.Part part, int sign) {
        return Expression.ZERO;
    }

    /** The same room as a straight line, near a point where it has this much and is told this; empty if it may jump there. */
    default Optional<Expression> roomNear(HeatFollowers.Move move, int sign, UnitSetpoint told) {
        return Optional.empty();
    }

    /** The heat that it could add in each of the coming hours, if it were told to. */
    default Expression spareHeatMw(double hours) {
        return Expression.ZERO;
    }

    /** Adds the reactive power that it may feed in. */
    default Expression addReactive(ConeProgram program) {
        return Expression.ZERO;
    }

    /** Ends the horizon with this step. */
    default void finish() {}

    /** Ties the last step of a plan to the standing one that follows it. */
    default void rejoin(HubUnit name, Continuity.Sequel sequel) {}

    /** How a solution leans on its choice, if that is open. */
    default Optional<Choice.Reading> read(ConeSolution solution) {
        return Optional.empty();
    }
}
