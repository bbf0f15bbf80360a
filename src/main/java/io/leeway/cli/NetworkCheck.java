package io.leeway.cli;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.SystemFile;
import io.leeway.physics.PowerFlow;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A system or network file and its power flow.
 *
 * @param system null for a network file
 */
record NetworkCheck(ElectricNetwork network, @Nullable EnergySystem system, PowerFlow flow, List<String> notes) {
    static NetworkCheck of(Path file) {
        var text = TextFile.read(file, InputLimits.NETWORK_FILE_BYTES);
        if (NetworkFile.recognises(text)) {
            var imported = NetworkFile.read(text);
            return new NetworkCheck(imported.network(), null, PowerFlow.solve(imported.network()), imported.notes());
        }
        var loaded = SystemFile.load(file, text);
        return new NetworkCheck(
                loaded.system().electricity(), loaded.system(), PowerFlow.atLoads(loaded.system()), loaded.notes());
    }

    double loadMw() {
        return network.loads().stream()
                        .mapToDouble(ElectricNetwork.Load::activeMw)
                        .sum()
                + hubLoads().mapToDouble(Hub.Load::electricityMw).sum();
    }

    double loadMvar() {
        return network.loads().stream()
                        .mapToDouble(ElectricNetwork.Load::reactiveMvar)
                        .sum()
                + hubLoads().mapToDouble(Hub.Load::reactiveMvar).sum();
    }

    private Stream<Hub.Load> hubLoads() {
        return system == null ? Stream.empty() : system.hubs().stream().map(Hub::load);
    }
}
