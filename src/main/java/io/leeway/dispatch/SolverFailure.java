package io.leeway.dispatch;

import io.leeway.conic.ConeSolution;
import io.leeway.system.EnergySystem;
import java.util.Locale;

/** A cone program that has a solution by construction was not solved. */
public final class SolverFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolverFailure(EnergySystem system, ConeSolution solution) {
        super("the cone solver ended " + solution.status().name().toLowerCase(Locale.ROOT) + " on system "
                + system.id());
    }
}
