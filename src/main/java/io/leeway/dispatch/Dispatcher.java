package io.leeway.dispatch;

import io.leeway.system.EnergySystem;
import io.leeway.system.RiskPolicy;
import java.util.List;
import java.util.Set;

/** Schedules consecutive hours of one system. Deterministic and safe to share between threads. */
public final class Dispatcher {
    public static int samplesNeeded(RiskPolicy risk) {
        return 32768;
    }

    public static boolean couplesHours(EnergySystem system) {
        return system.hubs().stream()
                .anyMatch(hub -> hub.heatStore() != null
                        || hub.battery() != null
                        || (hub.chp() != null && hub.chp().startCost() > 0));
    }

    public List<HourPlan> plan(List<HourProblem> hours) {
        return plan(hours, Set.of());
    }

    public List<HourPlan> plan(List<HourProblem> hours, Set<String> runningChpHubs) {
        throw new UnsupportedOperationException();
    }

    public HourPlan assess(HourProblem hour, HourPlan standing) {
        throw new UnsupportedOperationException();
    }
}
