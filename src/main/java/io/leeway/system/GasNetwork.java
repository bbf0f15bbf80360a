package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.List;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * Pipes and valves, which carry gas either way and may form loops, and compressors and regulators, which carry it from
 * {@code from} to {@code to}. Pressures are absolute.
 */
public record GasNetwork(
        double calorificMjPerM3,
        @With List<Node> nodes,
        @With List<Source> sources,
        List<Pipe> pipes,
        List<Compressor> compressors,
        @With List<Load> loads,
        List<Valve> valves,
        List<Regulator> regulators,
        GasProperties properties) {
    /** No network: hubs buy gas at the gas price without limit. */
    public static final GasNetwork NONE = new GasNetwork(40, List.of(), List.of(), List.of(), List.of(), List.of());

    /** Of natural gas, with no valves or regulators. */
    public GasNetwork(
            double calorificMjPerM3,
            List<Node> nodes,
            List<Source> sources,
            List<Pipe> pipes,
            List<Compressor> compressors,
            List<Load> loads) {
        this(
                calorificMjPerM3,
                nodes,
                sources,
                pipes,
                compressors,
                loads,
                List.of(),
                List.of(),
                GasProperties.NATURAL_GAS);
    }

    public GasNetwork {
        nodes = List.copyOf(nodes);
        sources = List.copyOf(sources);
        pipes = List.copyOf(pipes);
        compressors = List.copyOf(compressors);
        loads = List.copyOf(loads);
        valves = List.copyOf(valves);
        regulators = List.copyOf(regulators);
        var checks = new Checks("gas")
                .between("calorificMjPerM3", calorificMjPerM3, 1, 200)
                .count("nodes", nodes.size(), SizeLimits.GAS_NODES);
        var at = checks.distinct("gas node", "id", nodes, Node::id);
        checks.distinct("gas source", "id", sources, Source::id);
        GasTopology.check(checks, nodes, at, sources, links(pipes, compressors, valves, regulators));
        loads.forEach(load -> checks.known(load, "node", load.node(), "gas node", at.keySet()));
        checks.orThrow();
    }

    /** With links of every kind in one list. */
    public static GasNetwork of(
            double calorificMjPerM3,
            List<Node> nodes,
            List<Source> sources,
            List<Link> links,
            List<Load> loads,
            GasProperties properties) {
        return new GasNetwork(
                calorificMjPerM3,
                nodes,
                sources,
                only(Pipe.class, links),
                only(Compressor.class, links),
                loads,
                only(Valve.class, links),
                only(Regulator.class, links),
                properties);
    }

    private static <T> List<T> only(Class<T> kind, List<Link> links) {
        return links.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The pipes, and then the compressors, the valves and the regulators. */
    public List<Link> links() {
        return links(pipes, compressors, valves, regulators);
    }

    private static List<Link> links(
            List<Pipe> pipes, List<Compressor> compressors, List<Valve> valves, List<Regulator> regulators) {
        return Stream.of(pipes, compressors, valves, regulators)
                .<Link>flatMap(List::stream)
                .toList();
    }

    /** Whatever joins two nodes. */
    public sealed interface Link permits Pipe, Valve, OneWay {
        String id();

        String from();

        String to();

        /** False only for a valve that is shut. */
        default boolean open() {
            return true;
        }
    }

    /** A link that carries gas only from {@code from} to {@code to}, up to a rating. */
    public sealed interface OneWay extends Link permits Compressor, Regulator {
        double maxMw();

        /** What messages call it. */
        default String kind() {
            return this instanceof Compressor ? "compressor" : "regulator";
        }
    }

    /** The height is above the sea. */
    public record Node(String id, double minBar, double maxBar, double heightM) {
        public Node(String id, double minBar, double maxBar) {
            this(id, minBar, maxBar, 0);
        }

        public Node {
            new Checks("gas node " + id)
                    .name("id", id)
                    .notNegative("minBar", minBar)
                    .positive("maxBar", maxBar)
                    .atMost("minBar", minBar, "maxBar", maxBar)
                    .between("heightM", heightM, -5000, 9000)
                    .orThrow();
        }
    }

    /**
     * With a pressure it holds its node there and supplies whatever that takes; without one it is told a flow.
     *
     * @param takesBack whether one that holds a pressure accepts gas, rather than shutting, when the network's is higher
     */
    public record Source(
            String id, String node, double maxMw, @Nullable Double pressureBar, boolean takesBack) {
        public Source(String id, String node, double maxMw) {
            this(id, node, maxMw, null, false);
        }

        public Source {
            var checks = new Checks("gas source " + id).name("id", id).limit("maxMw", maxMw);
            if (pressureBar != null) {
                checks.positiveUpTo("pressureBar", pressureBar, 1000);
            } else if (takesBack) {
                checks.fault("takesBack", "only a source with a pressureBar can take gas back");
            }
            checks.orThrow();
        }
    }

    /**
     * Without a bore, the flow q in m³/h obeys q |q| = weymouth (p_from² - p_to²), with p in bar. With one, its friction
     * follows from the bore and the gas, and {@code weymouth} is only that of natural gas in fully turbulent flow.
     */
    public record Pipe(
            String id,
            String from,
            String to,
            double weymouth,
            @Nullable Bore bore) implements Link {
        public Pipe(String id, String from, String to, double weymouth) {
            this(id, from, to, weymouth, null);
        }

        public Pipe {
            new Checks("pipe " + id)
                    .name("id", id)
                    .positive("weymouth", weymouth)
                    .orThrow();
        }

        public static Pipe of(String id, String from, String to, Bore bore) {
            return new Pipe(id, from, to, bore.weymouth(), bore);
        }
    }

    /**
     * A pipe's inside.
     *
     * @param lossCoefficient the sum of its bends' and fittings' local losses
     * @param temperatureC of the gas in it, where that is not the network's
     */
    public record Bore(
            double lengthKm,
            double diameterMm,
            double roughnessMm,
            double lossCoefficient,
            @Nullable Double temperatureC) {
        /** What network planners commonly assume for steel and plastic in service. */
        public static final double USUAL_ROUGHNESS_MM = 0.1;

        public Bore {
            new Checks("pipe")
                    .between("lengthKm", lengthKm, 0, 1e5)
                    .between("diameterMm", diameterMm, 1, 1e4)
                    .notNegative("roughnessMm", roughnessMm)
                    .atMost("roughnessMm", roughnessMm, "half of diameterMm", diameterMm / 2)
                    .notNegative("lossCoefficient", lossCoefficient)
                    .between("temperatureC", temperatureC == null ? 0 : temperatureC, -100, 300)
                    .orThrow();
        }

        /** Weymouth's equation in its usual metric form, turned from m³ a day and kPa into m³ an hour and bar. */
        private double weymouth() {
            double kelvin = 288.15;
            double perDayAndKpa =
                    3.7435e-3 * (kelvin / 101.325) * Math.pow(diameterMm, 8.0 / 3) / Math.sqrt(0.6 * kelvin * lengthKm);
            return Math.min(Math.pow(perDayAndKpa * 100 / 24, 2), 1e15);
        }
    }

    /** Delivers {@code 1 - fuelShare} of its inflow, at {@code minRatio} to {@code maxRatio} times its inlet pressure. */
    public record Compressor(
            String id, String from, String to, double maxRatio, double fuelShare, double maxMw, double minRatio)
            implements OneWay {
        public Compressor(String id, String from, String to, double maxRatio, double fuelShare, double maxMw) {
            this(id, from, to, maxRatio, fuelShare, maxMw, 1);
        }

        public Compressor {
            new Checks("compressor " + id)
                    .name("id", id)
                    .between("maxRatio", maxRatio, 1, 1000)
                    .between("minRatio", minRatio, 1, maxRatio >= 1 ? maxRatio : 1000)
                    .between("fuelShare", fuelShare, 0, 0.9)
                    .limit("maxMw", maxMw)
                    .orThrow();
        }
    }

    /** The diameter is that to which the loss coefficient refers, and matters only with one. */
    public record Valve(String id, String from, String to, boolean open, double lossCoefficient, double diameterMm)
            implements Link {
        public Valve {
            new Checks("valve " + id)
                    .name("id", id)
                    .notNegative("lossCoefficient", lossCoefficient)
                    .between("diameterMm", diameterMm, lossCoefficient > 0 ? 1 : 0, 1e4)
                    .orThrow();
        }
    }

    /** Lowers the pressure to {@code outletBar}. It is wide open below that, and shuts rather than let gas back. */
    public record Regulator(String id, String from, String to, double outletBar, double maxMw) implements OneWay {
        public Regulator {
            new Checks("regulator " + id)
                    .name("id", id)
                    .positiveUpTo("outletBar", outletBar, 1000)
                    .limit("maxMw", maxMw)
                    .orThrow();
        }
    }

    /** A negative load is a fixed flow fed in. */
    public record Load(String node, double gasMw) {
        public Load {
            new Checks("gas load at " + node).finite("gasMw", gasMw).orThrow();
        }
    }
}
