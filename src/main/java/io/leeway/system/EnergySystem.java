package io.leeway.system;

import java.time.ZoneId;
import java.util.List;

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
