package io.leeway.format.input.internal.series;

import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A few readings that cannot be are set aside with a note. Many show a wrong unit, sign or column, and refuse their file. */
public final class BadReadings {
    private static final int ALWAYS_FEW = 3;
    private static final double FEW_SHARE = 0.05;
    private static final double NEVER_FEW_SHARE = 0.2;

    private BadReadings() {}

    static boolean few(long bad, long total) {
        return bad <= Math.min(NEVER_FEW_SHARE * total, Math.max(ALWAYS_FEW, FEW_SHARE * total));
    }

    /**
     * Judges the readings of all files together, as an operation will. Those that it sets aside stay among the messages.
     *
     * @param files those that hold readings, as one name
     * @throws BadInputException if many of one meter's cannot be
     */
    public static void judge(List<InputMessage> messages, EnergySystem system, String files, Consumer<String> notes) {
        var operation = new Operation(system, OperationSettings.OFFLINE);
        messages.forEach(operation::accept);
        var problems = new ArrayList<String>();
        for (var meter : operation.setAside()) {
            var never = meter.readings().stream()
                    .filter(reading -> !reading.mayLast())
                    .toList();
            if (few(never.size(), meter.total())) {
                notes.accept(
                        files + ": " + Words.oneLine(meter.readings().get(0).reason())
                                + more(meter.readings().size()));
            } else {
                var first = never.get(0);
                problems.add(files + ": " + Words.oneLine(first.meter()) + ": " + never.size() + " of " + meter.total()
                        + " readings cannot be; the first, " + first.words() + ", " + first.why());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    static String more(int setAside) {
        return setAside > 1 ? " (and " + (setAside - 1) + " more of that meter)" : "";
    }
}
