package io.leeway.system;

import io.leeway.system.internal.Checks;

/**
 * Lets a grid connection be told to hold its voltage plus a whole number of steps, from {@code -steps} to {@code steps}.
 *
 * @param moveCost of each step moved from the position held before
 * @param position that held before the first step planned
 * @param locked out of service, so that it stays where it is
 */
public record TapChanger(double stepPu, int steps, double moveCost, int position, boolean locked) {
    private static final double WIDEST_PU = 0.4;

    public TapChanger(double stepPu, int steps, double moveCost, int position) {
        this(stepPu, steps, moveCost, position, false);
    }

    public TapChanger {
        var checks = new Checks("tap changer")
                .positiveUpTo("stepPu", stepPu, 0.1)
                .between("steps", steps, 0, 50)
                .notNegative("moveCost", moveCost)
                .between("position", position, -steps, steps);
        if (stepPu <= 0.1 && stepPu * steps > WIDEST_PU) {
            checks.mustBe("steps", "few enough to stay within " + WIDEST_PU + " p.u. of voltagePu", steps);
        }
        checks.orThrow();
    }

    public TapChanger at(int position) {
        return new TapChanger(stepPu, steps, moveCost, Math.max(-steps, Math.min(steps, position)), locked);
    }

    public TapChanger asLocked() {
        return new TapChanger(stepPu, steps, moveCost, position, true);
    }
}
