package io.leeway.format.network.internal.draft;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Problems;
import io.leeway.format.document.Words;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.InvalidSystemException;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What an importer finds wrong with a file, and what it assumes or leaves out. */
public final class ImportLog {
    public static final String OUT_OF_SERVICE = "out of service and left out";

    private static final int NAMES_SHOWN = 10;

    private final String file;
    private final Problems problems;
    private final Map<String, Set<String>> remarks = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Integer> lines = new IdentityHashMap<>();
    private int line;

    public ImportLog(String file) {
        this.file = file;
        this.problems = new Problems(file);
    }

    /** Takes in one element of the file; if it is bad, that is noted against its line (0 if unknown) and name. */
    public void element(int line, String name, Runnable add) {
        this.line = line;
        try {
            add.run();
        } catch (InvalidSystemException e) {
            e.faults().forEach(fault -> problems.addForRow(line, name + ": " + fault.text()));
        } catch (BadInputException e) {
            problems.addForRow(line, name + ": " + e.getMessage());
        }
    }

    public void each(List<PandasRow> rows, Consumer<PandasRow> add) {
        rows.forEach(row -> element(0, row.name(), () -> add.accept(row)));
    }

    /** Those out of service are not looked at, so nothing in them can be a fault. */
    public void eachInService(List<PandasRow> rows, Consumer<PandasRow> add) {
        each(rows, row -> {
            if (row.inService()) {
                add.accept(row);
            } else {
                remark(OUT_OF_SERVICE, row.name());
            }
        });
    }

    public void refuseEachInService(List<PandasRow> rows) {
        eachInService(rows, row -> {
            throw new BadInputException("this kind of element is not supported; replace it, or take it out of service");
        });
    }

    /** Names the tables and options that have not been read. */
    public void remarkUnread(PandasTables tables) {
        tables.unread().forEach(table -> remark("tables not used", table));
        tables.settings().object("user_pf_options").columns().keySet().stream()
                .sorted()
                .forEach(option -> remark("options not used", option));
    }

    public Problems problems() {
        return problems;
    }

    /** Gathers into one note the names that the same thing is to be said of. */
    public void remark(String text, String name) {
        remarks.computeIfAbsent(text, key -> new LinkedHashSet<>()).add(name);
    }

    public List<String> notes() {
        return remarks.entrySet().stream()
                .map(remark -> file + ": " + remark.getKey() + ": " + list(remark.getValue()))
                .toList();
    }

    /** Remembers the line that a part came from, for the checks of the whole. */
    <T> T placed(T part) {
        lines.put(part, line);
        return part;
    }

    public <T> T whole(Supplier<T> network) {
        problems.throwIfAny();
        try {
            return network.get();
        } catch (InvalidSystemException e) {
            e.faults().forEach(fault -> problems.add(lines.getOrDefault(fault.part(), 0), fault.text()));
            throw problems.failure();
        }
    }

    static String list(Collection<String> names) {
        var shown = names.stream().limit(NAMES_SHOWN).map(Words::oneLine).collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }

    /** Takes off the last bits that a change of unit leaves, so that the numbers print as people wrote them. */
    public static double tidy(double value) {
        return Decimals.significant(value, 12);
    }
}
