package io.leeway.format.input.internal.series;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Provider;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.UnitOfMeasure;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the rows to read, where a download holds several areas, auctions or systems. */
final class RowFilter {
    private static final int VALUES_LISTED = 12;
    private static final Pattern ID =
            Pattern.compile("(?i)(meter|sensor|channel|device|point|tag)[ _]?(id|no|nr|number)?");

    private final Header header;
    private final FileOptions options;
    private final String system;
    private final Map<FileOptions.Pair, Integer> only = new LinkedHashMap<>();
    private final int sequence;
    private final int volume;
    private final List<Integer> unexplained;
    /** Those of the unexplained columns that hold words or ids. */
    private final Set<Integer> naming = new TreeSet<>();

    private boolean anyUntraded;
    private int untraded;
    private int otherSystems;
    private int laterSequences;
    private @Nullable String advice;

    RowFilter(Header header, FileOptions options, String system) {
        this.header = header;
        this.options = options;
        this.system = system;
        for (var pair : options.only()) {
            var found = header.find(pair.left());
            if (found.size() > 1) {
                throw new BadInputException("--only " + pair.typed() + " fits more than one heading: "
                        + Header.listed(
                                found.stream().map(header.headings()::get).toList()));
            }
            found.forEach(index -> only.put(pair, index));
        }
        options.matched().addAll(only.keySet());
        sequence = header.isOf(Provider.ENTSO_E) ? indexOf("sequence") : -1;
        volume = header.isOf(Provider.ELEXON) ? indexOf("(marketindex)?volume(mwh)?") : -1;
        unexplained = header.unsettled();
        unexplained.stream()
                .filter(index -> ID.matcher(header.headings().get(index)).matches())
                .forEach(naming::add);
    }

    private int indexOf(String folded) {
        return IntStream.range(0, header.headings().size())
                .filter(index -> Words.fold(header.headings().get(index)).matches(folded))
                .findFirst()
                .orElse(-1);
    }

    /** Whether the options keep the row. Several values for one heading keep the rows that have any of them. */
    boolean chosen(Row row) {
        return only.values().stream()
                .allMatch(index -> only.entrySet().stream()
                        .anyMatch(each -> each.getValue().equals(index)
                                && same(index, row.cell(index), each.getKey().right())));
    }

    private boolean same(int index, String cell, String value) {
        return squeezed(cell).equals(squeezed(value))
                || (index == sequence
                        && !digits(value).isEmpty()
                        && digits(cell).equals(digits(value)));
    }

    private static String squeezed(String text) {
        return text.replaceAll("[\\s\\p{Z}]", "").toLowerCase(Locale.ROOT);
    }

    private static String digits(String text) {
        return text.matches("(?i)(sequence\\s*){0,2}\\d+") ? text.replaceAll("\\D", "") : "";
    }

    void see(Row row) {
        anyUntraded |= untraded(row);
        for (int index : unexplained) {
            if (!CellValues.isEmpty(row.cell(index))
                    && Character.isLetter(row.cell(index).charAt(0))) {
                naming.add(index);
            }
        }
    }

    /** Elexon's index gives a price of zero for a half hour in which nothing was traded. */
    private boolean untraded(Row row) {
        return volume >= 0 && row.cell(volume).matches("0+([.,]0*)?([eE].*)?");
    }

    /** Whether half hours of a market index are left out, so that the spacing of the others does not show their length. */
    boolean thinsHalfHours() {
        return anyUntraded;
    }

    /** ENTSO-E numbers the auctions of a day, and the first is the coupled day-ahead market. */
    private boolean laterSequence(Row row) {
        return sequence >= 0
                && !only.containsValue(sequence)
                && !digits(row.cell(sequence)).matches("1?");
    }

    /** As {@link #chosen}, and counts what else it passes over. To be asked once of each row. */
    boolean keeps(Row row) {
        var owner = row.cell(header.at(Role.SYSTEM));
        if (!owner.isEmpty() && !owner.equalsIgnoreCase(system)) {
            otherSystems++;
            return false;
        } else if (laterSequence(row)) {
            laterSequences++;
            return false;
        } else if (untraded(row)) {
            untraded++;
            return false;
        }
        return true;
    }

    void tell(Consumer<String> notes) {
        if (otherSystems > 0) {
            notes.accept("rows of other systems that were passed over: " + otherSystems);
        }
        if (untraded > 0) {
            notes.accept("rows that give no price, since nothing was traded in them: " + untraded);
        }
        if (laterSequences > 0) {
            notes.accept("rows of later auctions than sequence 1 that were passed over: " + laterSequences
                    + "; read another with " + options.advice("--only", "Sequence=2"));
        }
    }

    /** What to add to the words "no row holds a value". */
    String whyNone() {
        if (otherSystems > 0) {
            return " for the system " + Words.quote(system);
        } else if (laterSequences > 0) {
            return ": sequence 1, the day-ahead market, is missing and may not be published yet; only if you trade in the other auction, read that with "
                    + options.advice("--only", "Sequence=2");
        } else if (untraded > 0) {
            return ": nothing was traded, so there is no price";
        } else if (values(0).isEmpty() && values(1).isEmpty()) {
            return ": the table is empty below its header";
        }
        return only.entrySet().stream()
                .map(each -> " with --only " + each.getKey().typed() + " (that column has "
                        + Header.listed(values(each.getValue())) + ")")
                .collect(Collectors.joining(" and"));
    }

    /** Whether the provider's own columns put the rows in different series. */
    boolean labelledApart(Row row, Row other) {
        return header.labels().stream().anyMatch(index -> !same(index, row.cell(index), other.cell(index)));
    }

    /** A column that is not read, and that tells the rows apart by a word or an id; -1 if there is none. */
    int toldApartBy(Row row, Row other) {
        for (int index : naming) {
            var cell = row.cell(index);
            if (!cell.equalsIgnoreCase(other.cell(index))
                    && !CellValues.isEmpty(cell)
                    && !CellValues.isEmpty(other.cell(index))) {
                return index;
            }
        }
        return -1;
    }

    String mayBeSeveral(Row first, Row other) {
        int index = toldApartBy(first, other);
        var heading = header.headings().get(index);
        return "the rows come at uneven times and differ in " + Words.quote(heading)
                + ", so they may be of several series" + keepOne(index, first) + ", or if they are of one, give "
                + options.advice("--column", "ignore=" + heading);
    }

    private String keepOne(int index, Row row) {
        return "; keep one of "
                + Header.listed(values(index).stream().limit(VALUES_LISTED).toList()) + ", as with "
                + options.advice("--only", header.headings().get(index) + "=" + row.cell(index));
    }

    /** The option that would keep one of two rows that contradict each other, if some column tells them apart. */
    String adviceFor(int line, int otherLine) {
        if (advice == null) {
            var pair = new ArrayList<Row>();
            header.rows().forEach(row -> {
                if (row.line() == line || row.line() == otherLine) {
                    pair.add(row);
                }
            });
            var ignored = Set.copyOf(header.ignored());
            advice = IntStream.range(0, pair.size() == 2 ? header.headings().size() : 0)
                    .filter(index -> ignored.contains(header.headings().get(index))
                            && !pair.get(0).cell(index).equals(pair.get(1).cell(index)))
                    .boxed()
                    .sorted(Comparator.comparing(
                            index -> pair.get(0).cell(index).matches("[-+\\d.,: ]*")))
                    .limit(VALUES_LISTED)
                    .filter(index -> pair.get(0).cell(index).matches(".*\\p{L}.*|\\d{1,3}")
                            && UnitOfMeasure.inCell(pair.get(0).cell(index)).isEmpty()
                            && (header.labels().contains(index) || values(index).size() < 100))
                    .findFirst()
                    .map(index -> keepOne(index, pair.get(0)))
                    .orElse("");
        }
        return advice;
    }

    private List<String> values(int index) {
        var values = new TreeSet<String>();
        header.rows().forEach(row -> {
            if (values.size() < 100 && header.isData(row) && !row.cell(index).isEmpty()) {
                values.add(row.cell(index));
            }
        });
        return List.copyOf(values);
    }
}
