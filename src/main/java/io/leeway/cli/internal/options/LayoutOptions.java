package io.leeway.cli.internal.options;

import io.leeway.format.input.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Says how to read files whose layout Leeway does not know. */
public final class LayoutOptions {
    @Option(
            names = "--column",
            paramLabel = "QUANTITY=HEADING",
            description =
                    "The column with this heading, or the only one that starts with it, holds the quantity. Like the four options below, it may be repeated, and with FILE: before it, it is for that file alone.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--only", paramLabel = "HEADING=VALUE", description = "Keep the rows with this value.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Of times with no offset. Default: the one that the file states, or else the system's.")
    private List<String> zones = new ArrayList<>();

    @Option(
            names = "--stamps",
            paramLabel = "start|end",
            description = "Whether a time begins or ends its interval, where the file does not say.")
    private List<String> stamps = new ArrayList<>();

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "day-first or month-first, for dates such as 05/01/2026.")
    private List<String> dates = new ArrayList<>();

    public ReadOptions value() {
        return new ReadOptions(columns, only, zones, stamps, dates);
    }
}
