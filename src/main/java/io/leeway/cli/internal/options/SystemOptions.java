package io.leeway.cli.internal.options;

import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A system file, and the flags that override its risk policy. */
public final class SystemOptions {
    @Parameters(index = "0", paramLabel = "SYSTEM", description = "The system file.")
    private Path file = Path.of("");

    @Mixin
    private RiskOptions risk = new RiskOptions();

    public Path file() {
        return file;
    }

    public EnergySystem load(PrintWriter notes) {
        var loaded = SystemFile.load(file);
        loaded.notes().forEach(notes::println);
        return risk.applyTo(loaded.system());
    }
}
