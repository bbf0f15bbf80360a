package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.internal.Following;
import io.leeway.physics.internal.HeatFollowers;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** How often each move of one hub's followers is the one that takes the last of the error, among some outcomes. */
final class MarginalMoves {
    /** Slopes only steer the search, so no more are looked at. */
    private static final int ENOUGH_OUTCOMES = 256;

    final Following.AtHub hub;

    /** What the hub draws beyond its setpoints. */
    final double meanDrawMw;

    /** From the errors that all moves down leave something of, through each move, to those that all moves up do. */
    private final double[] shares;

    MarginalMoves(Following.AtHub hub, int[] outcomes) {
        this.hub = hub;
        var followers = hub.followers();
        int down = followers.down().moves.size();
        var edgesMw = new double[down + 1 + followers.up().moves.size()];
        Arrays.setAll(
                edgesMw,
                edge -> (edge < down
                                ? -followers.down().startMw(down - edge)
                                : followers.up().startMw(edge - down))
                        - followers.lackMw());
        shares = new double[edgesMw.length + 1];
        var sumsMw = new double[shares.length];
        int stride = outcomes.length / ENOUGH_OUTCOMES | 1;
        int looked = (outcomes.length + stride - 1) / stride;
        for (int at = 0; at < outcomes.length; at += stride) {
            double errorMw = hub.errors().mw()[outcomes[at]];
            int piece = 0;
            for (double edge : edgesMw) {
                piece += OutcomeGroup.above(errorMw, edge);
            }
            shares[piece]++;
            sumsMw[piece] += errorMw;
        }
        double drawMw = 0;
        for (int piece = 0; piece < shares.length; piece++) {
            if (shares[piece] > 0) {
                drawMw += shares[piece]
                        / looked
                        * followers.added(
                                sumsMw[piece] / shares[piece],
                                move -> move.perMw().drawMw());
                shares[piece] /= looked;
            }
        }
        meanDrawMw = drawMw;
    }

    /**
     * Of a figure's mean in each move's room, those up first. More room takes heat from whichever later move is marginal.
     *
     * @param perMwOfDemand by which the figure grows with the heat that is left over
     */
    double[] slopes(ToDoubleFunction<HeatFollowers.PerMw> figure, double perMwOfDemand) {
        var slopes = new double[shares.length - 2];
        int downMoves = hub.followers().down().moves.size();
        int first = 0;
        for (var side : hub.followers().sides()) {
            double beyond = 0;
            double theirs = 0;
            for (int move = side.moves.size(); move > 0; move--) {
                double share = shares[side.sign > 0 ? downMoves + 1 + move : downMoves - move];
                beyond += share;
                theirs += move < side.moves.size()
                        ? share * figure.applyAsDouble(side.moves.get(move).perMw())
                        : 0;
                slopes[first + move - 1] = side.sign
                                * (beyond
                                                * figure.applyAsDouble(
                                                        side.moves.get(move - 1).perMw())
                                        - theirs)
                        - Math.max(0, side.sign * perMwOfDemand);
            }
            first += side.moves.size();
        }
        return slopes;
    }
}
