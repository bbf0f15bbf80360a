package io.leeway.cli;

import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.StartingFile;
import io.leeway.format.system.SystemFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Prints a starting system file for a MATPOWER case or a pandapower network.")
final class ImportCommand implements Runnable {
    @Parameters(paramLabel = "NETWORK", description = "A MATPOWER case (.m) or a pandapower network (JSON).")
    private Path file = Path.of("");

    @Option(names = "--id", paramLabel = "ID", description = "The system's id (default: the file's name).")
    private @Nullable String id;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        var imported = NetworkFile.read(file);
        var name = id != null ? id : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        var text = StartingFile.write(name, imported);
        // Reading it back refuses an id that no system could have, before anything is printed.
        SystemFile.parse("the system file", text);
        imported.notes().forEach(spec.commandLine().getErr()::println);
        spec.commandLine().getOut().print(text);
        spec.commandLine().getOut().flush();
    }
}
