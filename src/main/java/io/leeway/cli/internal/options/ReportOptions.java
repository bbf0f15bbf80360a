package io.leeway.cli.internal.options;

import io.leeway.format.report.Report;
import io.leeway.format.report.ReportCsv;
import io.leeway.format.report.ReportHtml;
import io.leeway.format.report.ReportJson;
import io.leeway.format.report.ReportText;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the report of a back-test or a study goes. */
public final class ReportOptions {
    @Option(names = "--json", description = "Print JSON Lines instead of tables.")
    public boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write one self-contained page with plots.")
    @Nullable
    public Path page;

    @Option(
            names = "--csv",
            paramLabel = "FILE.csv",
            description = "Also write the first table to this file, and each other beside it as FILE-<table>.csv.")
    @Nullable
    public Path csv;

    /** Before the run, so that minutes of work are not lost to a mistyped folder. */
    public void check(List<Path> inputs) {
        Stream.of(page, csv).filter(Objects::nonNull).forEach(file -> OutputFiles.check(file, inputs));
    }

    public void write(Report report, List<Path> inputs, PrintWriter out, PrintWriter err) {
        if (json) {
            out.println(ReportJson.line(report));
            out.flush();
        } else {
            ReportText.writeWithoutZeros(report, out);
        }
        try {
            if (page != null) {
                Files.writeString(page, ReportHtml.page(report));
                err.println("Wrote " + page);
            }
            if (csv != null) {
                var files = ReportCsv.files(report, csv);
                files.forEach(file -> OutputFiles.check(file, inputs));
                ReportCsv.write(report, csv);
                files.forEach(file -> err.println("Wrote " + file));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("the report could not be written: " + e.getMessage(), e);
        }
    }
}
