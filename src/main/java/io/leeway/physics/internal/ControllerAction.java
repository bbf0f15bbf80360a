package io.leeway.physics.internal;

import java.util.Locale;

/**
 * What one controller in the field is expected to do in a step.
 *
 * @param id of the limiter, or of the site that has the curve
 * @param probability that it trims a site, or feeds in or draws reactive power
 * @param trimmedMwh of each site, counted for the controller that holds it lowest
 * @param mvarh fed in or drawn
 * @param restlessProbability that it comes to no rest
 */
public record ControllerAction(
        Kind kind,
        String id,
        boolean inService,
        double probability,
        double trimmedMwh,
        double mvarh,
        double restlessProbability) {
    public enum Kind {
        LIMITER("limiter"),
        VOLT_VAR("volt-var curve"),
        VOLT_WATT("volt-watt curve");

        /** What follows "the" in a sentence. */
        public final String words;

        Kind(String words) {
            this.words = words;
        }

        /** The name in messages. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The name in messages. */
    public String status() {
        return !inService ? "out-of-service" : restlessProbability > 0 ? "no-rest" : "at-rest";
    }
}
