package io.leeway.cli.internal.files;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.TextFile;
import io.leeway.link.internal.file.LinkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Validates a system, network or link file, runs its flows, and shows how input files are understood.")
public final class CheckCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description =
                    "A system file, a folder of them, a link file, a MATPOWER case (.m), or a pandapower or pandapipes network (JSON).")
    private Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "INPUT",
            description =
                    "Files of inputs for that system, to show how each is understood. After a folder, link files for its systems.")
    private List<Path> inputFiles = List.of();

    @Option(names = "--json", description = "Print one line of JSON, which also has every voltage and pressure.")
    private boolean json;

    @Mixin
    private InputCheck inputs = new InputCheck();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        var out = spec.commandLine().getOut();
        var err = spec.commandLine().getErr();
        if (Files.isDirectory(file)) {
            return FolderCheck.print(file, inputFiles, json, out, err) ? 0 : 1;
        }
        var text = TextFile.read(file, InputLimits.NETWORK_FILE_BYTES);
        if (LinkFile.recognises(text)) {
            var link = LinkFile.load(file, text, System.getenv());
            LinkCheck.print(file, link, json, out, err);
            inputs.print(inputFiles, link.system(), json, out, err);
            return 0;
        }
        var check = new NetworkCheck(file, text);
        if (!check.print(json, out, err)) {
            return 1;
        }
        inputs.print(inputFiles, check.system, json, out, err);
        return 0;
    }
}
