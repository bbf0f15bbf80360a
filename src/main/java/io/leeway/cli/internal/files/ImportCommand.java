package io.leeway.cli.internal.files;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.GasNetworkFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.StartingFile;
import io.leeway.format.system.SystemFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Prints a starting system file for an electricity network, a gas network or both.")
public final class ImportCommand implements Runnable {
    @Parameters(
            paramLabel = "NETWORK",
            description = "A MATPOWER case (.m), or a pandapower or pandapipes network (JSON).",
            index = "0")
    private Path file = Path.of("");

    @Parameters(
            paramLabel = "GAS",
            description = "A pandapipes network, to go with an electricity network.",
            index = "1",
            arity = "0..1")
    private @Nullable Path gasFile;

    @Option(names = "--id", paramLabel = "ID", description = "The system's id (default: the file's name).")
    private @Nullable String id;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        var first = TextFile.read(file, InputLimits.NETWORK_FILE_BYTES);
        boolean onlyGas = gasFile == null && GasNetworkFile.recognises(first);
        var notes = new ArrayList<String>();
        var name = id != null ? id : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        String text;
        if (onlyGas || gasFile != null) {
            var electricity = onlyGas ? null : NetworkFile.read(first);
            var gas = gasFile == null ? GasNetworkFile.read(first) : GasNetworkFile.read(gasFile);
            notes.addAll(electricity == null ? List.of() : electricity.notes());
            notes.addAll(gas.notes());
            text = StartingFile.write(name, electricity, gas);
        } else {
            var electricity = NetworkFile.read(first);
            notes.addAll(electricity.notes());
            text = StartingFile.write(name, electricity);
        }
        // Reading it back refuses an id that no system could have, before anything is printed.
        SystemFile.parse("the system file", text);
        notes.forEach(spec.commandLine().getErr()::println);
        spec.commandLine().getOut().print(text);
        spec.commandLine().getOut().flush();
    }
}
