package io.leeway.cli.internal.files;

import io.leeway.cli.internal.options.LayoutOptions;
import io.leeway.format.input.InputFiles;
import io.leeway.format.report.FileReport;
import io.leeway.format.report.ReportJson;
import io.leeway.format.report.ReportText;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The part of {@code check} that shows how files of inputs are understood. */
final class InputCheck {
    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    /** Prints nothing if no files were given. {@code system} is null for a network file. */
    void print(List<Path> files, @Nullable EnergySystem system, boolean json, PrintWriter out, PrintWriter err) {
        if (files.isEmpty()) {
            return;
        } else if (system == null) {
            throw new BadInputException(
                    "files of inputs are checked against a system file, not a network; make one with leeway import");
        }
        for (var file : InputFiles.summarise(files, system, layout.value(), err::println)) {
            var report = FileReport.of(file, system.timeZone());
            if (json) {
                out.println(ReportJson.line(report));
            } else {
                out.println();
                ReportText.write(report, out);
            }
        }
        out.flush();
    }
}
