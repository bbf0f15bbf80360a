package io.leeway.system;

import static io.leeway.system.internal.unit.Carrier.ELECTRICITY;
import static io.leeway.system.internal.unit.Carrier.GAS;
import static io.leeway.system.internal.unit.Carrier.HEAT;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.Names;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Running;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitCosts;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A site that meets its heat and electricity demand from its converters, its stores and the two networks. A caller gives and
 * reads its units through the records below, each of which is a view of the hub's first unit of that kind, and is
 * checked by building that unit.
 *
 * @param gasNode absent when the hub uses no gas or the system has no gas network
 * @param units for Leeway's own use, in the order of their kinds
 * @param follows for Leeway's own use: the units that take up an error in heat demand, in order; absent for the usual order
 */
public record Hub(
        String id,
        String bus,
        @Nullable String gasNode,
        @With Load load,
        @With List<Unit> units,
        @With @Nullable List<UnitId> follows) {
    private static final List<UnitKind> USUALLY_FOLLOW = List.of(
            UnitKind.HEAT_STORE,
            UnitKind.HEAT_SOURCE,
            UnitKind.BOILER,
            UnitKind.ELECTRIC_BOILER,
            UnitKind.HEAT_PUMP,
            UnitKind.CHP);

    public Hub {
        units = units.stream().sorted(Comparator.comparing(Unit::kind)).toList();
        follows = follows == null ? null : List.copyOf(follows);
        var checks = new Checks("hub " + id).name("id", id);
        // Messages and headings name a unit in any letter case, with or without its spaces.
        var names = new HashSet<String>();
        for (var unit : units) {
            checks.name("id", unit.id().name());
            if (!names.add(Names.fold(unit.id().name()))) {
                checks.fault(
                        unit,
                        "id",
                        id + " already has a unit or heat link named like '"
                                + unit.id().name() + "'");
            }
        }
        checks.orThrow();
    }

    public Hub(String id, String bus, @Nullable String gasNode, Load load, List<Unit> units) {
        this(id, bus, gasNode, load, units, null);
    }

    public Hub(
            String id,
            String bus,
            @Nullable String gasNode,
            Load load,
            @Nullable Chp chp,
            @Nullable HeatPump heatPump,
            @Nullable Boiler boiler,
            @Nullable Store heatStore,
            @Nullable Store battery,
            @Nullable PowerToGas powerToGas) {
        this(
                id,
                bus,
                gasNode,
                load,
                new Hub(id, bus, gasNode, load, List.of())
                        .withConverters(chp, heatPump, boiler)
                        .withStores(heatStore, battery)
                        .withPowerToGas(powerToGas)
                        .units);
    }

    /** Whether it takes gas or feeds it in. */
    public boolean usesGas() {
        return has(unit -> unit.uses(GAS));
    }

    public boolean has(Predicate<Unit> wanted) {
        return units.stream().anyMatch(wanted);
    }

    public Optional<Unit> unit(UnitId wanted) {
        return units.stream().filter(unit -> unit.id().equals(wanted)).findFirst();
    }

    /** Whether a unit of this kind can take up an error in its hub's heat demand. */
    public static boolean canFollow(UnitKind kind) {
        return USUALLY_FOLLOW.contains(kind);
    }

    /** The units that take up the difference between real and planned heat, in order. */
    public List<Unit> followers() {
        return follows != null
                ? follows.stream().flatMap(name -> unit(name).stream()).toList()
                : units.stream()
                        .filter(unit -> canFollow(unit.kind()))
                        .sorted(Comparator.comparingInt(unit -> USUALLY_FOLLOW.indexOf(unit.kind())))
                        .toList();
    }

    public Hub withHeatMw(double heatMw) {
        return withLoad(new Load(load.electricityMw, load.reactiveMvar, heatMw));
    }

    public List<Converter> converters() {
        return all(Converter.class).toList();
    }

    /** Each set of its converters that differ only in their names, and that can be on or off. */
    public List<List<Converter>> twins() {
        return all(Converter.class)
                // The only unit of its kind has no twin, and need not be copied and hashed to find that out.
                .filter(unit -> unit.leastMw() > 0 && total(other -> other.kind() == unit.kind() ? 1 : 0) > 1)
                .collect(Collectors.groupingBy(Converter::nameless, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .toList();
    }

    /** The heat links that leave it. */
    public List<Converter> links() {
        return all(Converter.class).filter(unit -> unit.sendsTo() != null).toList();
    }

    public List<Storage> stores() {
        return all(Storage.class).toList();
    }

    /** Added up in the units' order. */
    public double total(ToDoubleFunction<Unit> each) {
        double sum = 0;
        for (var unit : units) {
            sum += each.applyAsDouble(unit);
        }
        return sum;
    }

    /** With each unit of that type changed, and the others as they are. */
    public <T extends Unit> Hub withEach(Class<T> type, Function<T, Unit> change) {
        return withUnits(units.stream()
                .map(unit -> type.isInstance(unit) ? change.apply(type.cast(unit)) : unit)
                .toList());
    }

    public @Nullable Chp chp() {
        return view(Converter.class, UnitKind.CHP, Chp::of);
    }

    public @Nullable HeatPump heatPump() {
        return view(
                Converter.class,
                UnitKind.HEAT_PUMP,
                unit -> new HeatPump(unit.mostMw(), unit.yieldOf(HEAT), unit.minMw()));
    }

    public @Nullable Boiler boiler() {
        return view(Converter.class, UnitKind.BOILER, unit -> new Boiler(unit.mostMw(), unit.yieldOf(HEAT)));
    }

    public @Nullable Store heatStore() {
        return view(Storage.class, UnitKind.HEAT_STORE, Storage::store);
    }

    public @Nullable Store battery() {
        return view(Storage.class, UnitKind.BATTERY, Storage::store);
    }

    public @Nullable PowerToGas powerToGas() {
        return view(Converter.class, UnitKind.POWER_TO_GAS, unit -> new PowerToGas(unit.mostMw(), unit.yieldOf(GAS)));
    }

    public Hub withConverters(@Nullable Chp chp, @Nullable HeatPump heatPump, @Nullable Boiler boiler) {
        return only(UnitKind.CHP, chp == null ? null : chp.unit())
                .only(
                        UnitKind.HEAT_PUMP,
                        heatPump == null ? null : HeatPump.unit(heatPump.maxPowerMw, heatPump.cop, heatPump.minPowerMw))
                .only(
                        UnitKind.BOILER,
                        boiler == null ? null : Converter.of(UnitKind.BOILER, boiler.maxGasMw, boiler.efficiency));
    }

    public Hub withStores(@Nullable Store heatStore, @Nullable Store battery) {
        return only(UnitKind.HEAT_STORE, heatStore == null ? null : Storage.of(UnitKind.HEAT_STORE, heatStore))
                .only(UnitKind.BATTERY, battery == null ? null : Storage.of(UnitKind.BATTERY, battery));
    }

    public Hub withPowerToGas(@Nullable PowerToGas unit) {
        return only(
                UnitKind.POWER_TO_GAS,
                unit == null ? null : Converter.of(UnitKind.POWER_TO_GAS, unit.maxPowerMw, unit.efficiency));
    }

    private <T extends Unit> Stream<T> all(Class<T> type) {
        return units.stream().filter(type::isInstance).map(type::cast);
    }

    private <T extends Unit, V> @Nullable V view(Class<T> type, UnitKind kind, Function<T, V> as) {
        return all(type).filter(unit -> unit.kind() == kind).findFirst().map(as).orElse(null);
    }

    private Hub only(UnitKind kind, @Nullable Unit unit) {
        return withUnits(Stream.concat(units.stream().filter(other -> other.kind() != kind), Stream.ofNullable(unit))
                .toList());
    }

    public record Load(double electricityMw, double reactiveMvar, double heatMw) {
        public Load {
            new Checks("hub load")
                    .finite("electricityMw", electricityMw)
                    .finite("reactiveMvar", reactiveMvar)
                    .notNegative("heatMw", heatMw)
                    .orThrow();
        }
    }

    /**
     * Off, or between its least and its most gas.
     *
     * @param maxHeatRejectionMw how much of its heat may be thrown away
     * @param minPowerFactor absent if it takes no reactive setpoint
     */
    public record Chp(
            double maxGasMw,
            double electricEfficiency,
            double heatEfficiency,
            double minGasMw,
            @With double startCost,
            double maxHeatRejectionMw,
            @With @Nullable Double minPowerFactor,
            @With Timing timing) {
        public Chp(
                double maxGasMw,
                double electricEfficiency,
                double heatEfficiency,
                double minGasMw,
                double startCost,
                double maxHeatRejectionMw) {
            this(
                    maxGasMw,
                    electricEfficiency,
                    heatEfficiency,
                    minGasMw,
                    startCost,
                    maxHeatRejectionMw,
                    null,
                    Timing.FREE);
        }

        public Chp {
            // Units that were stored without it have no rules of timing.
            timing = timing == null ? Timing.FREE : timing;
            var unused = unit(
                    minGasMw,
                    maxGasMw,
                    timing.running(startCost),
                    maxHeatRejectionMw,
                    minPowerFactor,
                    electricEfficiency,
                    heatEfficiency);
        }

        /** A unit that can run at any load and must use all of its heat. */
        public static Chp of(double maxGasMw, double electricEfficiency, double heatEfficiency) {
            return new Chp(maxGasMw, electricEfficiency, heatEfficiency, 0, 0, 0);
        }

        private static Chp of(Converter unit) {
            var running = unit.running();
            return new Chp(
                    unit.mostMw(),
                    unit.yieldOf(ELECTRICITY),
                    unit.yieldOf(HEAT),
                    unit.minMw(),
                    running.startCost(),
                    unit.maxHeatRejectionMw(),
                    unit.minPowerFactor(),
                    new Timing(running.minRunHours(), running.minOffHours(), running.rampMwPerHour()));
        }

        private static Converter unit(
                double minMw,
                double mostMw,
                Running running,
                double rejectedMw,
                @Nullable Double factor,
                double... yields) {
            return new Converter(
                    UnitId.of(UnitKind.CHP),
                    minMw,
                    mostMw,
                    Converter.byCarrier(UnitKind.CHP, yields),
                    running,
                    rejectedMw,
                    factor,
                    Map.of(),
                    UnitCosts.NONE,
                    null,
                    null);
        }

        private Converter unit() {
            return unit(
                    minGasMw,
                    maxGasMw,
                    timing.running(startCost),
                    maxHeatRejectionMw,
                    minPowerFactor,
                    electricEfficiency,
                    heatEfficiency);
        }

        /** The most reactive power for each MW of electricity that it makes. */
        public double mostMvarPerMw() {
            return unit().mostMvarPerMw();
        }

        public Chp withGasRange(double minGasMw, double maxGasMw) {
            return of(unit().withMinMw(minGasMw).withMostMw(maxGasMw));
        }

        /** Whether it matters in which steps it runs, and not only how much it burns. */
        public boolean startsMatter() {
            return unit().running().startsMatter();
        }

        /** The least gas at which it counts as running. */
        public double leastRunningMw() {
            return unit().leastMw();
        }

        /** The most gas in the step after a start, and in the step before a stop. */
        public double leapMw(double stepHours) {
            return unit().leapMw(stepHours);
        }
    }

    /**
     * How quickly a CHP may be switched and moved.
     *
     * @param rampMwPerHour of gas; absent for no limit
     */
    public record Timing(
            double minRunHours,
            double minOffHours,
            @Nullable Double rampMwPerHour) {
        public static final Timing FREE = new Timing(0, 0, null);

        public Timing {
            var unused = new Running(0, minRunHours, minOffHours, rampMwPerHour);
        }

        private Running running(double startCost) {
            return new Running(startCost, minRunHours, minOffHours, rampMwPerHour);
        }

        public boolean binds() {
            return running(0).timed();
        }

        /** Infinite where there is no limit. */
        public double rampMw(double stepHours) {
            return running(0).rampMw(stepHours);
        }
    }

    /** Off, or between its least and its most power. */
    public record HeatPump(double maxPowerMw, double cop, double minPowerMw) {
        public HeatPump(double maxPowerMw, double cop) {
            this(maxPowerMw, cop, 0);
        }

        public HeatPump {
            var unused = unit(maxPowerMw, cop, minPowerMw);
        }

        private static Converter unit(double maxPowerMw, double cop, double minPowerMw) {
            return Converter.of(UnitKind.HEAT_PUMP, maxPowerMw, cop).withMinMw(minPowerMw);
        }
    }

    public record Boiler(double maxGasMw, double efficiency) {
        public Boiler {
            var unused = Converter.of(UnitKind.BOILER, maxGasMw, efficiency);
        }
    }

    public record PowerToGas(double maxPowerMw, double efficiency) {
        public PowerToGas {
            var unused = Converter.of(UnitKind.POWER_TO_GAS, maxPowerMw, efficiency);
        }
    }
}
