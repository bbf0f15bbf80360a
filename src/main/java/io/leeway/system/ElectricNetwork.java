package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.List;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A balanced network, radial or meshed, in which every bus has a closed path to a grid connection.
 */
public record ElectricNetwork(
        @With List<Bus> buses,
        @With List<GridConnection> grids,
        @With List<Branch> branches,
        @With List<Load> loads,
        @With List<Generator> generators,
        List<Shunt> shunts) {
    public ElectricNetwork {
        buses = List.copyOf(buses);
        grids = List.copyOf(grids);
        branches = List.copyOf(branches);
        loads = List.copyOf(loads);
        generators = List.copyOf(generators);
        shunts = List.copyOf(shunts);
        var checks = new Checks("electricity");
        checks.count("buses", buses.size(), SizeLimits.BUSES)
                .count("lines", branches.size(), SizeLimits.BRANCHES)
                .orThrow();
        var at = checks.distinct("bus", "id", buses, Bus::id);
        checks.distinct("line or transformer", "id", branches, Branch::id);
        ElectricTopology.check(checks, buses, at, grids, branches);
        loads.forEach(load -> checks.known(load, "bus", load.bus(), "bus", at.keySet()));
        generators.forEach(unit -> checks.known(unit, "bus", unit.bus(), "bus", at.keySet()));
        shunts.forEach(shunt -> checks.known(shunt, "bus", shunt.bus(), "bus", at.keySet()));
        long regulating = generators.stream().filter(Generator::regulates).count();
        checks.count("generators that regulate", (int) regulating, SizeLimits.REGULATING_GENERATORS);
        checks.orThrow();
    }

    /**
     * The band of a grid connection's own bus is not a limit, since its voltage is given.
     *
     * @param loadModel absent where its loads draw constant power
     */
    public record Bus(
            String id,
            double baseKv,
            double minPu,
            double maxPu,
            @With @Nullable LoadModel loadModel) {
        /** The band of a bus for which none is given. */
        public static final double USUAL_MIN_PU = 0.9;

        public static final double USUAL_MAX_PU = 1.1;

        public Bus(String id, double baseKv, double minPu, double maxPu) {
            this(id, baseKv, minPu, maxPu, null);
        }

        public Bus withBand(double minPu, double maxPu) {
            return new Bus(id, baseKv, minPu, maxPu, loadModel);
        }

        public Bus {
            new Checks("bus " + id)
                    .name("id", id)
                    .between("baseKv", baseKv, 0.01, 2000)
                    .between("min", minPu, 0, 2)
                    .positive("max", maxPu)
                    .atMost("min", minPu, "max", maxPu)
                    .orThrow();
        }
    }

    /** A limit that does not exist is infinite. The angle matters only between connections of one network. */
    public record GridConnection(
            String bus,
            double voltagePu,
            double importMaxMw,
            double exportMaxMw,
            @With @Nullable TapChanger tapChanger,
            @With double angleDegrees) {
        public GridConnection(
                String bus, double voltagePu, double importMaxMw, double exportMaxMw, @Nullable TapChanger tapChanger) {
            this(bus, voltagePu, importMaxMw, exportMaxMw, tapChanger, 0);
        }

        public GridConnection(String bus, double voltagePu, double importMaxMw, double exportMaxMw) {
            this(bus, voltagePu, importMaxMw, exportMaxMw, null);
        }

        /** The voltage that it holds at a position of its tap changer. */
        public double voltagePuAt(int position) {
            return tapChanger == null ? voltagePu : voltagePu + position * tapChanger.stepPu();
        }

        /** The voltage that it holds until its tap changer is told otherwise. */
        public double standingVoltagePu() {
            return voltagePuAt(tapChanger == null ? 0 : tapChanger.position());
        }

        public GridConnection {
            new Checks("grid connection at " + bus)
                    .between("angleDegrees", angleDegrees, -720, 720)
                    .between("voltagePu", voltagePu, 0.5, 1.5)
                    .limit("importMaxMw", importMaxMw)
                    .limit("exportMaxMw", exportMaxMw)
                    .orThrow();
        }
    }

    /** Constant power drawn at a bus. */
    public record Load(String bus, double activeMw, double reactiveMvar) {
        public Load {
            new Checks("load at " + bus)
                    .finite("activeMw", activeMw)
                    .finite("reactiveMvar", reactiveMvar)
                    .orThrow();
        }
    }

    /** Constant power fed in at a bus; the reactive power is only a first guess for one that regulates. */
    public record Generator(
            String bus,
            double activeMw,
            double reactiveMvar,
            @Nullable Excitation excitation) {
        public Generator(String bus, double activeMw, double reactiveMvar) {
            this(bus, activeMw, reactiveMvar, null);
        }

        public boolean regulates() {
            return excitation != null && excitation.regulates();
        }

        public Generator {
            new Checks("generator at " + bus)
                    .finite("activeMw", activeMw)
                    .finite("reactiveMvar", reactiveMvar)
                    .orThrow();
        }
    }

    /** Constant admittance, as the power drawn at 1 p.u.; a capacitor draws negative reactive power. */
    public record Shunt(String bus, double activeMw, double reactiveMvar) {
        public Shunt {
            new Checks("shunt at " + bus)
                    .finite("activeMw", activeMw)
                    .finite("reactiveMvar", reactiveMvar)
                    .orThrow();
        }
    }
}
