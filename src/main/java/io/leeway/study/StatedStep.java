package io.leeway.study;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.system.EnergySystem;
import io.leeway.wind.StatedWind;
import io.leeway.wind.WindSamples;
import java.util.List;

/** Plans the step that a system file describes, which is what every study varies. */
final class StatedStep {
    private StatedStep() {}

    static WindSamples wind(EnergySystem system) {
        return StatedWind.sample(system, Dispatcher.samplesNeeded(system.risk()), StatedWind.SEED);
    }

    static HourPlan plan(EnergySystem system) {
        return plan(system, wind(system));
    }

    static HourPlan plan(EnergySystem system, WindSamples wind) {
        return new Dispatcher().plan(List.of(new HourProblem(system, wind))).get(0);
    }
}
