package io.leeway.system;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;

/** One local energy system. The same record describes a single hour once that hour's inputs are filled in. */
public record EnergySystem(
        String id,
        ZoneId timeZone,
        RiskPolicy risk,
        Prices prices,
        CarbonFactors carbon,
        ElectricNetwork electricity,
        GasNetwork gas,
        List<Hub> hubs,
        WindFleet wind) {
    public EnergySystem {
        hubs = List.copyOf(hubs);
        var checks = new Checks("system " + id).name("id", id).count("hubs", hubs.size(), SizeLimits.HUBS);
        checks.distinct("hub", "id", hubs, Hub::id);
        var buses = electricity.buses().stream().map(ElectricNetwork.Bus::id).collect(Collectors.toSet());
        var gasNodes = gas.nodes().stream().map(GasNetwork.Node::id).collect(Collectors.toSet());
        for (var hub : hubs) {
            checks.known(hub, "bus", hub.bus(), "bus", buses);

            if (!gasNodes.isEmpty() && hub.gasNode() != null) {
                checks.known(hub, "gasNode", hub.gasNode(), "gas node", gasNodes);
            } else if (!gasNodes.isEmpty() && hub.usesGas()) {
                checks.fault(hub, "gasNode", hub.id() + " uses gas, so it needs a gasNode");
            }
        }
        wind.sites().forEach(site -> checks.known(site, "bus", site.bus(), "bus", buses));
        checks.orThrow();
    }

    public EnergySystem withRisk(RiskPolicy risk) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }

    public EnergySystem withPrices(Prices prices) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }

    public EnergySystem withElectricity(ElectricNetwork electricity) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }

    public EnergySystem withGas(GasNetwork gas) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }

    public EnergySystem withHubs(List<Hub> hubs) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }

    public EnergySystem withWind(WindFleet wind) {
        return new EnergySystem(id, timeZone, risk, prices, carbon, electricity, gas, hubs, wind);
    }
}
