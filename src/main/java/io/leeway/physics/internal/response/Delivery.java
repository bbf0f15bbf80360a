package io.leeway.physics.internal.response;

/** What one site delivers in each outcome: what it has, up to its cap, which is infinite where there is none. */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record Delivery(double[] availableMw, double capMw) {
    public double mw(int outcome) {
        return Math.min(availableMw[outcome], capMw);
    }

    public double meanCurtailedMw() {
        double sum = 0;
        for (int outcome = 0; outcome < availableMw.length; outcome++) {
            sum += availableMw[outcome] - mw(outcome);
        }
        return sum / availableMw.length;
    }
}
