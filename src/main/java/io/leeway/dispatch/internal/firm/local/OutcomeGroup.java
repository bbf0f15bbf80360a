package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.internal.Lever;

/**
 * Some outcomes, summed up for taking slopes.
 *
 * @param state the mean of what each site delivers, and then of each demand's error
 * @param cappedShare how often each site is at its cap
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
record OutcomeGroup(Controls controls, int count, double[] state, double[] cappedShare) {
    static OutcomeGroup of(OperatingPoint point, int[] outcomes) {
        var samples = point.step.samples;
        int sites = samples.sites();
        var state = new double[sites + samples.demands().size()];
        var capped = new double[sites];
        for (int site = 0; site < sites; site++) {
            double cap = point.capOrPeakMw(site);
            double[] available = samples.site(site);
            var delivery = point.outcomes.delivery(site);
            double delivered = 0;
            int atCap = 0;
            for (int outcome : outcomes) {
                delivered += delivery.mw(outcome);
                atCap += 1 - above(cap, available[outcome]);
            }
            state[site] = delivered / outcomes.length;
            capped[site] = (double) atCap / outcomes.length;
        }
        for (int demand = 0; demand < samples.demands().size(); demand++) {
            double[] above = samples.demands().get(demand).above();
            double sum = 0;
            for (int outcome : outcomes) {
                sum += above[outcome];
            }
            state[sites + demand] = sum / outcomes.length;
        }
        return new OutcomeGroup(point.step.controls, outcomes.length, state, capped);
    }

    /** One if the first is the larger, and otherwise zero. By the sign bit, since a branch on outcomes is often mispredicted. */
    static int above(double first, double second) {
        return (int) (Double.doubleToRawLongBits(second - first + 0.0) >>> 63);
    }

    /** Adds slopes in the levers to a sum of slopes in the controls: a cap acts only while it is reached. */
    void addSlopes(double[] sum, double weight, double[] slopes) {
        for (int index = 0; index < slopes.length; index++) {
            var control = controls.get(index);
            double acts = control.kind() == Lever.Kind.SITE_POWER
                    ? cappedShare[control.lever().index()]
                    : 1;
            sum[index] += weight * slopes[index] * acts / control.mwPerUnit();
        }
    }
}
