package io.leeway.dispatch.internal.plant;

import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.EnergySystem;
import java.util.List;

/** What stands for one step's gas network in its cone programs. */
public abstract class GasApproximation {
    GasApproximation() {}

    /** The cone relaxation where it applies, since it needs no second pass, and otherwise tangents. */
    public static GasApproximation of(EnergySystem system) {
        return OneWayTrees.describe(system.gas()) ? new OneWayTrees(null) : GasTangents.of(system);
    }

    abstract GasModel addTo(StepProgram stage, List<HubModel> hubs);
}
