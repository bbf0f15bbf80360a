package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.Excitation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads one of {@code electricity.generators}. */
final class GeneratorSection {
    private static final Excitation UNLIMITED =
            new Excitation(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null, false);

    private GeneratorSection() {}

    /** An item with {@code regulates} and no power switches the control of the generators already at its bus. */
    static void read(Section item, Set<String> buses, List<Generator> generators) {
        var bus = item.reference("bus", "bus", buses);
        if (item.has("regulates") && !item.has("activeMw")) {
            switchControl(item, bus, generators);
            return;
        }
        boolean excited = Stream.of("minMvar", "maxMvar", "voltagePu", "regulates")
                        .filter(item::has)
                        .count()
                > 0;
        var excitation = excited ? excitation(item, UNLIMITED) : null;
        var unit = item.build(
                () -> new Generator(bus, item.number("activeMw"), item.number("reactiveMvar", 0), excitation));
        if (unit != null) {
            generators.add(unit);
        }
    }

    private static void switchControl(Section item, String bus, List<Generator> generators) {
        boolean found = false;
        for (int index = 0; index < generators.size(); index++) {
            var unit = generators.get(index);
            if (unit.bus().equals(bus)
                    && unit.excitation() != null
                    && unit.excitation().voltagePu() != null) {
                generators.set(
                        index,
                        new Generator(bus, unit.activeMw(), unit.reactiveMvar(), excitation(item, unit.excitation())));
                found = true;
            }
        }
        if (!found) {
            item.skipKeys();
            item.problem(
                    "regulates", "no generator at " + Words.quote(bus) + " holds a voltage; a new one needs activeMw");
        }
    }

    private static Excitation excitation(Section item, Excitation usual) {
        var voltage = item.has("voltagePu") ? item.optionalNumber("voltagePu") : usual.voltagePu();
        return item.build(
                () -> new Excitation(
                        item.number("minMvar", usual.minMvar()),
                        item.number("maxMvar", usual.maxMvar()),
                        voltage,
                        item.flag("regulates", voltage != null)),
                () -> usual);
    }
}
