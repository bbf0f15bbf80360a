package io.leeway.system;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.Controllers;
import io.leeway.system.internal.Supervision;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.With;

/**
 * One local energy system. The same record describes a single step once that step's inputs are filled in.
 *
 * @param supervision for Leeway's own use
 * @param controllers for Leeway's own use
 */
public record EnergySystem(
        @With String id,
        ZoneId timeZone,
        @With RiskPolicy risk,
        @With Prices prices,
        CarbonFactors carbon,
        @With ElectricNetwork electricity,
        @With GasNetwork gas,
        @With List<Hub> hubs,
        @With WindFleet wind,
        @With SolarFleet solar,
        @With LoadErrors loadErrors,
        @With TimeGrid timeGrid,
        @With Supervision supervision,
        @With Controllers controllers) {
    /** A system whose plant is expected to follow its setpoints, within the usual tolerances, and whose sites have no controllers of their own. */
    public EnergySystem(
            String id,
            ZoneId timeZone,
            RiskPolicy risk,
            Prices prices,
            CarbonFactors carbon,
            ElectricNetwork electricity,
            GasNetwork gas,
            List<Hub> hubs,
            WindFleet wind,
            SolarFleet solar,
            LoadErrors loadErrors,
            TimeGrid timeGrid) {
        this(
                id,
                timeZone,
                risk,
                prices,
                carbon,
                electricity,
                gas,
                hubs,
                wind,
                solar,
                loadErrors,
                timeGrid,
                Supervision.USUAL,
                Controllers.NONE);
    }

    /** A system planned by the hour, with no solar sites and with demand taken as exact. */
    public EnergySystem(
            String id,
            ZoneId timeZone,
            RiskPolicy risk,
            Prices prices,
            CarbonFactors carbon,
            ElectricNetwork electricity,
            GasNetwork gas,
            List<Hub> hubs,
            WindFleet wind) {
        this(
                id,
                timeZone,
                risk,
                prices,
                carbon,
                electricity,
                gas,
                hubs,
                wind,
                SolarFleet.NONE,
                LoadErrors.NONE,
                TimeGrid.HOURLY);
    }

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
        var hubIds = hubs.stream().map(Hub::id).collect(Collectors.toSet());
        for (var hub : hubs) {
            for (var unit : hub.converters()) {
                if (unit.sendsTo() != null) {
                    checks.known(unit, "to", unit.sendsTo(), "hub", hubIds);
                }
                if (unit.costs().fuel() != null) {
                    checks.known(
                            unit,
                            "fuel",
                            unit.costs().fuel(),
                            "fuel",
                            prices.fuels().keySet());
                }
            }
        }
        var sites = sitesOf(wind, solar);
        checks.distinct("site", "id", sites, Site::id);
        sites.forEach(site -> checks.known(site, "bus", site.bus(), "bus", buses));
        checks.orThrow();
    }

    /** The wind sites and then the solar sites: the order of samples, caps and curtailment. */
    public List<Site> sites() {
        return sitesOf(wind, solar);
    }

    private static List<Site> sitesOf(WindFleet wind, SolarFleet solar) {
        return Stream.<Site>concat(wind.sites().stream(), solar.sites().stream())
                .toList();
    }

    /** Whether anything ties its steps together, so that they must be planned at once. */
    public boolean couplesSteps() {
        return prices.peakPerMw() > 0
                || electricity.grids().stream()
                        .anyMatch(grid ->
                                grid.tapChanger() != null && grid.tapChanger().moveCost() > 0)
                || electricity.branches().stream()
                        .anyMatch(branch -> branch.taps() != null
                                && branch.takesSetting()
                                && branch.taps().moveCost() > 0)
                || hasUnit(Unit::couplesSteps);
    }

    /** Every store, in the hubs' order. */
    public Map<HubUnit, Store> stores() {
        var stores = new LinkedHashMap<HubUnit, Store>();
        hubs.forEach(hub -> hub.stores().forEach(unit -> stores.put(unit.id().at(hub.id()), unit.store())));
        return stores;
    }

    public boolean hasUnit(Predicate<Unit> wanted) {
        return hubs.stream().anyMatch(hub -> hub.has(wanted));
    }
}
