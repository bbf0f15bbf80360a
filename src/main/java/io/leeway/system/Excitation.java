package io.leeway.system;

import io.leeway.system.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A generator's reactive range, which is infinite where it has no limit, and the voltage that it can be set to hold.
 *
 * @param regulates whether it holds that voltage in every outcome, as far as its range allows
 */
public record Excitation(
        double minMvar, double maxMvar, @Nullable Double voltagePu, boolean regulates) {
    public Excitation {
        var checks = new Checks("generator");
        if (!(minMvar <= maxMvar) || minMvar == Double.POSITIVE_INFINITY || maxMvar == Double.NEGATIVE_INFINITY) {
            checks.mustBe("minMvar", "at most maxMvar", minMvar);
        }
        if (voltagePu != null) {
            checks.between("voltagePu", voltagePu, 0.5, 1.5);
        } else if (regulates) {
            checks.fault("voltagePu", "a generator that regulates needs a voltagePu");
        }
        checks.orThrow();
    }
}
