package io.leeway.dispatch.internal.firm.local;

/** Some outcomes of the wind, summed up for taking slopes: what each site delivers, and how often it is at its cap. */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
record OutcomeGroup(int count, double[] deliveredMw, double[] cappedShare) {

    static OutcomeGroup of(OperatingPoint point, int[] outcomes) {
        int sites = point.capMw.length;
        var delivered = new double[sites];
        var capped = new double[sites];
        for (int site = 0; site < sites; site++) {
            double cap = point.control(point.drawMw.length + site);
            double[] available = point.hour.wind.site(site);
            for (int outcome : outcomes) {
                delivered[site] += Math.min(available[outcome], cap);
                capped[site] += available[outcome] >= cap ? 1 : 0;
            }
            delivered[site] /= outcomes.length;
            capped[site] /= outcomes.length;
        }
        return new OutcomeGroup(outcomes.length, delivered, capped);
    }

    /** Adds slopes in delivered power to a sum of slopes in the controls: a cap acts only while it is reached. */
    void addSlopes(double[] sum, double weight, double[] slopes) {
        int hubs = slopes.length - cappedShare.length;
        for (int control = 0; control < slopes.length; control++) {
            sum[control] += weight * slopes[control] * (control < hubs ? 1 : cappedShare[control - hubs]);
        }
    }
}
