package io.leeway.dispatch;

import io.leeway.format.system.SystemFile;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Branch;
import io.leeway.system.CarbonFactors;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.Rating;
import io.leeway.system.RiskPolicy;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import io.leeway.wind.StatedWind;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Small systems for tests.
 *
 * <pre>
 * grid --L1-- B1     with the hubs and the wind at B1
 * </pre>
 */
public final class Systems {
    public static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private Systems() {}

    /** One lossless line with no limits, no gas network and no wind, so that answers can be worked by hand. */
    public static EnergySystem copperPlate(double importPrice, double exportPrice, double gasPrice, Hub... hubs) {
        return new EnergySystem(
                "test",
                ZoneOffset.UTC,
                RiskPolicy.DEFAULT,
                new Prices("EUR", importPrice, exportPrice, gasPrice, 0),
                new CarbonFactors(400, 200),
                line(0, 0, null, 1.5),
                GasNetwork.NONE,
                List.of(hubs),
                WindFleet.NONE);
    }

    /** At 1 kV, so that ohms are p.u. */
    public static ElectricNetwork line(double r, double x, @Nullable Rating rating, double maxPu) {
        return new ElectricNetwork(
                List.of(new ElectricNetwork.Bus("grid", 1, 0.5, maxPu), new ElectricNetwork.Bus("B1", 1, 0.5, maxPu)),
                List.of(new ElectricNetwork.GridConnection("grid", 1, NO_LIMIT, NO_LIMIT)),
                List.of(Branch.line("L1", "grid", "B1", r, x, rating)),
                List.of(),
                List.of(),
                List.of());
    }

    public static Hub hub(double electricityMw, double heatMw) {
        return new Hub("hub", "B1", null, new Hub.Load(electricityMw, 0, heatMw), null, null, null, null, null, null);
    }

    public static Hub atGasNode(Hub hub, String node) {
        return new Hub(
                hub.id(),
                hub.bus(),
                node,
                hub.load(),
                hub.chp(),
                hub.heatPump(),
                hub.boiler(),
                hub.heatStore(),
                hub.battery(),
                hub.powerToGas());
    }

    /** A source at G0 and one pipe to G1, which drops the squared pressure by the square of its flow in MW. */
    public static GasNetwork pipe(GasNetwork.Node inlet, GasNetwork.Node outlet, double loadMw) {
        return new GasNetwork(
                36,
                List.of(inlet, outlet),
                List.of(new GasNetwork.Source("S", "G0", 100)),
                List.of(new GasNetwork.Pipe("P", "G0", "G1", 1e4)),
                List.of(),
                List.of(new GasNetwork.Load("G1", loadMw)));
    }

    public static WindFleet site(double ratedMw, boolean curtailable) {
        return WindFleet.of(
                List.of(new WindSite(
                        "farm", "B1", ratedMw, 2, 12, 40, curtailable, 7, new ErrorDistribution.Normal(0, 1))),
                0,
                WindLearning.DEFAULT);
    }

    /** These keys, as a system file has them, behind a line of 5 MW from station to site that has no losses. */
    public static EnergySystem behindALine(String inElectricity, String keys) {
        return SystemFile.parse("test.yaml", """
   id: test
   prices: {import: 60, export: 50, gas: 40}
   electricity:
     baseKv: 1
     grid: {bus: station, exportMaxMw: 50}
     lines: [{id: L, from: station, to: site, rOhm: 0, xOhm: 0, limitMw: 5}]
     %s
   %s
   """.formatted(inElectricity, keys));
    }

    public static EnergySystem example(String name) {
        return SystemFile.read(Path.of("config", name + ".yaml"));
    }

    public static HourProblem hour(EnergySystem system) {
        return new HourProblem(
                system, StatedWind.sample(system, Dispatcher.samplesNeeded(system.risk()), StatedWind.SEED));
    }

    public static HourPlan plan(EnergySystem system) {
        return plan(List.of(system)).get(0);
    }

    public static List<HourPlan> plan(List<EnergySystem> hours) {
        return new Dispatcher().plan(hours.stream().map(Systems::hour).toList());
    }

    /** The system at each of these prices, which serve for import and export alike. */
    public static List<EnergySystem> atPrices(EnergySystem system, double... prices) {
        return Arrays.stream(prices)
                .mapToObj(price -> system.withPrices(
                        new Prices("EUR", price, price, system.prices().gasPerMwh(), 0)))
                .toList();
    }

    public static double cost(HourPlan plan) {
        return plan.assessment().expected().cost();
    }

    public static double cost(List<HourPlan> plans) {
        return plans.stream().mapToDouble(Systems::cost).sum();
    }

    public static HubSetpoint firstHub(HourPlan plan) {
        return plan.setpoints().hubs().get(0);
    }
}
