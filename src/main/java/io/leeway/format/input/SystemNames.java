package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.WindSite;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The names in one system, to hold a file's rows against. */
final class SystemNames {
    private final EnergySystem system;
    private final Map<String, Set<String>> names;

    SystemNames(EnergySystem system) {
        this.system = system;
        var network = system.electricity();
        names = Map.of(
                "site", ids(system.wind().sites(), WindSite::id),
                "hub", ids(system.hubs(), Hub::id),
                "bus", ids(network.buses(), ElectricNetwork.Bus::id),
                "feeder", ids(network.grids(), ElectricNetwork.GridConnection::bus),
                "gasNode", ids(system.gas().nodes(), GasNetwork.Node::id));
    }

    /** The names that can stand under this key of a message. */
    Set<String> of(String key) {
        return names.getOrDefault(key, Set.of());
    }

    void check(Subject subject) {
        if (subject.type() != MessageType.PRICE && !of(subject.key()).contains(subject.id())) {
            throw new BadInputException(
                    "in " + system.id() + " " + Words.noSuch(subject.key(), subject.id(), of(subject.key())));
        }
        var unit = subject.unit();
        if (unit != null && system.hubs().stream().anyMatch(hub -> hub.id().equals(subject.id()) && lacks(hub, unit))) {
            throw new BadInputException(subject.id() + " has no " + Words.camelCase(unit));
        }
    }

    private static boolean lacks(Hub hub, AssetUnit unit) {
        return switch (unit) {
            case CHP -> hub.chp() == null;
            case HEAT_PUMP -> hub.heatPump() == null;
            case BOILER -> hub.boiler() == null;
            case HEAT_STORE -> hub.heatStore() == null;
            case BATTERY -> hub.battery() == null;
            case POWER_TO_GAS -> hub.powerToGas() == null;
            case WIND -> false;
        };
    }

    private static <T> Set<String> ids(List<T> parts, Function<T, String> id) {
        return parts.stream().map(id).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
