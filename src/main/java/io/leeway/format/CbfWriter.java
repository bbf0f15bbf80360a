package io.leeway.format;

import io.leeway.conic.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a cone program in the Conic Benchmark Format, version 3, for other solvers to read. */
public final class CbfWriter {
    private CbfWriter() {}

    /** The objective that Leeway found goes in a comment, for comparison. */
    public static String write(StandardForm form, double objective) {
        double[] cost = form.cost();
        double[] rightSide = form.rightSide();
        var cones = new ArrayList<String>();
        if (form.zeroRows() > 0) {
            cones.add("L= " + form.zeroRows());
        }
        if (form.nonNegativeRows() > 0) {
            cones.add("L+ " + form.nonNegativeRows());
        }
        Arrays.stream(form.coneSizes()).forEach(size -> cones.add("Q " + size));

        var text = new StringBuilder("# Leeway's objective: " + objective + "\n\nVER\n3\n\nOBJSENSE\nMIN\n");
        section(text, "VAR", cost.length + " ", List.of("F " + cost.length));
        section(text, "CON", rightSide.length + " ", cones);
        section(text, "OBJACOORD", "", nonZeros(cost));
        text.append("\nOBJBCOORD\n").append(form.costOffset()).append('\n');
        section(
                text,
                "ACOORD",
                "",
                form.entries().stream()
                        .map(entry -> entry.row() + " " + entry.variable() + " " + -entry.value())
                        .toList());
        section(text, "BCOORD", "", nonZeros(rightSide));
        return text.toString();
    }

    private static List<String> nonZeros(double[] vector) {
        return IntStream.range(0, vector.length)
                .filter(index -> vector[index] != 0)
                .mapToObj(index -> index + " " + vector[index])
                .toList();
    }

    private static void section(StringBuilder text, String name, String size, List<String> lines) {
        if (!lines.isEmpty()) {
            text.append('\n')
                    .append(name)
                    .append('\n')
                    .append(size)
                    .append(lines.size())
                    .append('\n');
            lines.forEach(line -> text.append(line).append('\n'));
        }
    }
}
