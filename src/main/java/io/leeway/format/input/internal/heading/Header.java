package io.leeway.format.input.internal.heading;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Problems;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.format.input.internal.sheet.Rows;
import io.leeway.format.input.internal.sheet.Sheet;
import io.leeway.system.BadInputException;
import io.leeway.system.SolarSite;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of a sheet taken as its header: what each column holds, and what is wrong with that. */
public final class Header {
    private static final int HEADINGS_LISTED = 30;
    private static final Set<String> TOTALS =
            Set.of("total", "grand total", "sum", "summe", "average", "mean", "min", "max", "minimum", "maximum");

    private final Sheet.Opening opening;
    private final SystemNames names;
    private final FileOptions options;
    private final boolean unitsRow;
    private final List<String> headings;
    private final @Nullable Provider provider;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final List<Column> columns = new ArrayList<>();
    private final Set<Integer> settled = new HashSet<>();
    private final Set<FileOptions.Pair> used = new HashSet<>();
    private final List<Integer> labels = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    public Header(Sheet.Opening opening, SystemNames names, FileOptions options) {
        this.opening = opening;
        this.names = names;
        this.options = options;
        unitsRow = UnitsRow.is(opening.next());
        headings = unitsRow
                ? UnitsRow.merged(opening.headings(), opening.next())
                : opening.headings().cells();
        provider = Provider.recognise(headings).orElse(null);
        options.columns().forEach(this::choose);
        unsettled().forEach(this::takeProvidersRole);
        unsettled().forEach(this::takeRole);
        takeProvidersColumns();
        boolean selected = !columns.isEmpty();
        unsettled().forEach(index -> takeKnown(index, selected));
        takeSunlight();
        if (!selected) {
            unsettled().forEach(this::refuseLookAlike);
        }
        addUpRepeats();
    }

    public Rows rows() {
        return unitsRow ? opening.belowNext() : opening.below();
    }

    public List<Row> titles() {
        return opening.titles();
    }

    public List<String> headings() {
        return headings;
    }

    public List<Column> columns() {
        return columns;
    }

    public Optional<Provider> provider() {
        return Optional.ofNullable(provider);
    }

    public boolean isOf(Provider other) {
        return other.equals(provider);
    }

    /** The columns in which the provider names each row's series. */
    public List<Integer> labels() {
        return labels;
    }

    /** The {@code --column} options that found their heading here. */
    public Set<FileOptions.Pair> used() {
        return used;
    }

    /** The headings that hold neither a quantity nor a role. */
    public List<String> ignored() {
        var read = columns.stream().map(Column::index).collect(Collectors.toSet());
        return IntStream.range(0, headings.size())
                .filter(index -> !read.contains(index) && !roles.containsValue(index))
                .mapToObj(headings::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    /** False for a comment, a row of dashes, a spreadsheet's totals, and the header again where files were joined. */
    public boolean isData(Row row) {
        var first = row.cell(0);
        boolean totals = at(Role.SITE) != 0
                && at(Role.HUB) != 0
                && TOTALS.contains(first.toLowerCase(Locale.ROOT).replace(":", ""));
        return !totals
                && !first.startsWith("#")
                && !row.cells().stream().allMatch(CellValues::isEmpty)
                && !row.cells().equals(opening.headings().cells())
                && !(unitsRow && row.cells().equals(opening.next().cells()));
    }

    /** The column's index, or -1. */
    public int at(Role role) {
        return roles.getOrDefault(role, -1);
    }

    public boolean has(Role role) {
        return roles.containsKey(role);
    }

    public String heading(Role role) {
        return has(role) ? headings.get(at(role)) : "";
    }

    /** The columns under this heading, or else those whose heading starts with it. */
    public List<Integer> find(String heading) {
        var folded = Words.fold(heading);
        return Stream.<Predicate<String>>of(
                        heading::equals,
                        heading::equalsIgnoreCase,
                        each -> !heading.isEmpty() && each.regionMatches(true, 0, heading, 0, heading.length()),
                        each -> !folded.isEmpty() && Words.fold(each).startsWith(folded))
                .map(fits -> IntStream.range(0, headings.size())
                        .filter(index -> fits.test(headings.get(index)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The columns of which neither Leeway nor the user has said anything. */
    public List<Integer> unsettled() {
        return IntStream.range(0, headings.size())
                .filter(index -> !settled.contains(index))
                .boxed()
                .toList();
    }

    private void choose(FileOptions.Pair pair) {
        var found = find(pair.right());
        if (found.isEmpty()) {
            return;
        }
        used.add(pair);
        settled.addAll(found);
        if (pair.left().equalsIgnoreCase(Provider.IGNORE)) {
            return;
        } else if (found.size() > 1) {
            faults.add("--column " + pair.typed() + " fits more than one heading: "
                    + listed(found.stream().map(headings::get).toList()));
            return;
        }
        int index = found.get(0);
        Role.of(pair.left())
                .ifPresentOrElse(
                        role -> roles.put(role, index), () -> attempt(index, () -> choose(pair.left(), index)));
    }

    private void choose(String quantity, int index) {
        var heading = headings.get(index);
        var said = ValueHeading.as(quantity, index, heading, names);
        // A quantity's usual name does not overrule the unit that its provider is known to use.
        var column = meaning(index)
                .filter(meaning -> meaning.isQuantity()
                        && !said.measure().stated()
                        && said.measure().inOwnUnit().equals(said.measure().usual()))
                .flatMap(meaning -> UnitOfMeasure.inHeading(meaning.quantity()))
                .filter(unit -> unit.energy() || unit.dimension() == UnitOfMeasure.Dimension.PRICE)
                .flatMap(said.measure()::in)
                .map(said::with)
                .orElse(said);
        // An option that a refusal advised is often added to the one that it corrects.
        columns.removeIf(other -> other.index() == index
                && other.measure().usual().equals(column.measure().usual())
                && (other.subject() == null || other.holdsSameAs(column)));
        columns.add(column);
    }

    private Optional<Provider.Meaning> meaning(int index) {
        return provider().flatMap(known -> known.meaning(headings.get(index)));
    }

    private void takeProvidersRole(int index) {
        meaning(index).filter(meaning -> !meaning.isQuantity()).ifPresent(meaning -> {
            settled.add(index);
            Role.of(meaning.quantity()).ifPresent(role -> roles.putIfAbsent(role, index));
            if (meaning.quantity().equals(Provider.LABEL)) {
                labels.add(index);
            }
        });
    }

    /** Irradiance stands in for a solar site's power where the file does not give that. */
    private void takeSunlight() {
        var sites = names.solarSites().stream().map(SolarSite::id).toList();
        boolean given = columns.stream()
                .anyMatch(column -> column.measure().quantity() == ValueField.POWER
                        && (column.subject() == null
                                || sites.contains(column.subject().id())));
        if (sites.isEmpty() || given) {
            return;
        }
        if (names.windSites().isEmpty() && used.isEmpty() && provider != null) {
            columns.removeIf(column -> column.measure().quantity() == ValueField.SPEED);
        }
        boolean alone = columns.isEmpty();
        Sunlight.forecasts(unsettled(), headings, names).stream()
                .filter(column -> alone || column.subject() != null || (sites.size() == 1 && !has(Role.SITE)))
                .forEach(column -> {
                    columns.add(column);
                    settled.add(column.index());
                });
    }

    private void takeRole(int index) {
        var heading = headings.get(index);
        var sample = unitsRow ? "" : opening.next().cell(index);
        // pandas leaves its index without a heading, and Nord Pool its dates.
        var role = index == 0
                        && heading.isEmpty()
                        && sample.matches("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d[-./]\\d\\d[-./]\\d{4}.*")
                ? Optional.of(sample.contains(":") ? Role.START : Role.DATE)
                : unitsRow ? Role.of(heading) : Role.of(heading, sample);
        if (role.isEmpty()) {
            return;
        }
        Integer rival = roles.putIfAbsent(role.get(), index);
        settled.add(index);
        if (rival == null
                || options.columns().stream()
                        .anyMatch(pair -> find(pair.right()).contains(rival))) {
            return;
        }
        // Of the same time in UTC and in local time, the first has no hour that occurs twice.
        if (role.get().isTime() && inUtc(heading) != inUtc(headings.get(rival))) {
            roles.put(role.get(), inUtc(heading) ? index : rival);
        } else if (role.get() != Role.UNIT && role.get() != Role.CURRENCY) {
            faults.add("column " + Words.quote(heading) + ": another column says the same, "
                    + Words.quote(headings.get(rival)) + "; leave one out with "
                    + options.advice("--column", "ignore=" + heading));
        }
    }

    private static boolean inUtc(String heading) {
        return Words.fold(heading).matches(".*(utc|gmt)");
    }

    private void takeProvidersColumns() {
        var chosen = List.copyOf(columns);
        var offered = new LinkedHashMap<String, List<Column>>();
        for (int index : provider == null ? List.<Integer>of() : unsettled()) {
            meaning(index).ifPresent(meaning -> {
                settled.add(index);
                attempt(index, () -> {
                    var column = ValueHeading.as(meaning.quantity(), index, headings.get(index), names)
                            .ofTurbine(meaning.turbine());
                    // The user's choice stands alone, whichever site or quantity it gives that kind of column to.
                    if (chosen.stream()
                            .noneMatch(other -> other.measure().quantity()
                                    == column.measure().quantity())) {
                        offered.computeIfAbsent(
                                        column.measure().usual() + " " + column.turbine(), key -> new ArrayList<>())
                                .add(column);
                    }
                });
            });
        }
        offered.values()
                .forEach(rivals -> RivalColumns.choose(rivals, names)
                        .ifPresentOrElse(columns::add, () -> faults.add(RivalColumns.advice(rivals, options))));
    }

    /** Beside columns that were selected, one that makes no sense is just another that the file happens to have. */
    private void takeKnown(int index, boolean selected) {
        try {
            var column = ValueHeading.column(
                    index,
                    headings.get(index),
                    names,
                    has(Role.UNIT)
                            || UnitOfMeasure.inCell(opening.next().cell(index)).isPresent());
            boolean strayMode = column != null
                    && column.measure().quantity() == ValueField.MODE
                    && column.subject() == null
                    && !has(Role.UNIT);
            // A gas meter's volume means nothing to a system with no gas network.
            boolean strayGas = column != null
                    && column.measure().quantity() == ValueField.GAS
                    && column.measure().basis() != UnitOfMeasure.Basis.PLAIN
                    && names.of("gasNode").isEmpty();
            if (column != null
                    && !strayMode
                    && !strayGas
                    && !(selected && columns.stream().anyMatch(column::holdsSameAs))) {
                columns.add(column);
                settled.add(index);
            }
        } catch (BadInputException e) {
            if (!selected) {
                settled.add(index);
                faults.add("column " + Words.quote(headings.get(index)) + ": " + e.getMessage() + "; "
                        + LookAlike.howToRead(headings.get(index), options));
            }
        }
    }

    private void refuseLookAlike(int index) {
        var heading = headings.get(index);
        boolean holdsText = !unitsRow
                && opening.next().cell(index).matches("\\p{L}{2}.*")
                && !CellValues.isEmpty(opening.next().cell(index));
        (heading.length() < 200 && !holdsText ? LookAlike.quantity(heading) : Optional.<String>empty())
                .ifPresent(quantity -> {
                    var kind = Objects.requireNonNull(Measure.of(UnitOfMeasure.fold(quantity)))
                            .quantity();
                    boolean ofSite = kind == ValueField.SPEED || kind == ValueField.POWER;
                    if (columns.stream()
                            .map(column -> column.measure().quantity())
                            .noneMatch(read -> read == kind
                                    || (ofSite && (read == ValueField.SPEED || read == ValueField.POWER)))) {
                        faults.add("column " + Words.quote(heading) + " looks like a quantity that Leeway reads; "
                                + LookAlike.howToRead(headings.get(index), options));
                    }
                });
    }

    /** Several columns that the user gives to one site are its turbines. */
    private void addUpRepeats() {
        var chosen = columns.subList(0, Math.min(columns.size(), used.size()));
        var before = List.copyOf(chosen);
        chosen.replaceAll(column -> column.turbine().isEmpty()
                        && (column.measure().quantity() == ValueField.POWER
                                || column.measure().quantity() == ValueField.SPEED)
                        && before.stream().filter(column::holdsSameAs).count() > 1
                ? column.ofTurbine(column.heading())
                : column);
    }

    private void attempt(int index, Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException e) {
            faults.add("column " + Words.quote(headings.get(index)) + ": " + e.getMessage());
        }
    }

    public boolean timed() {
        return roles.keySet().stream().anyMatch(Role::isTime);
    }

    public boolean faulty() {
        return !faults.isEmpty();
    }

    public boolean complete() {
        return timed() && !columns.isEmpty();
    }

    /** How much like a header the row is. A row with nothing that is known still beats a title by its times below. */
    int score() {
        // A row of data may hold known words, and advice that took it for the header would name a time as a heading.
        if (!timed() && headings.stream().anyMatch(cell -> cell.matches("\\d{4}-\\d\\d-\\d\\d[T ]\\d.*"))) {
            return 0;
        }
        int known = roles.size() + columns.size() + faults.size();
        boolean aboveData = opening.next().cells().size() == headings.size()
                && opening.next().cells().stream().anyMatch(cell -> cell.matches("\\d+[-/.:]\\d.*\\d[-/.: T]\\d.*"))
                && headings.stream().noneMatch(cell -> cell.matches("[-+]?\\d.*"));
        return (complete() ? 4 * InputLimits.CSV_COLUMNS : 0) + 2 * known + (aboveData ? 1 : 0);
    }

    /** Throws, with the options that would help, unless the rows can be read. */
    public void requireUsable(Problems problems) {
        int line = opening.headings().line();
        faults.forEach(fault -> problems.add(line, fault));
        if (!timed()) {
            var likely = unsettled().stream()
                    .filter(index -> opening.next().cell(index).matches(".*\\d[-/.:]\\d+[-/.: T]\\d.*"))
                    .findFirst()
                    .map(headings::get)
                    .orElse("HEADING");
            problems.add(
                    line,
                    "no column gives the start of each row; name it with "
                            + options.advice("--column", "start=" + likely)
                            + " if its times begin their intervals, or with "
                            + options.advice("--column", "end=" + likely) + " if they end them");
        }
        if (columns.isEmpty() && faults.isEmpty()) {
            problems.add(
                    line,
                    "no column holds a known quantity; name one with " + options.advice("--column", "QUANTITY=HEADING")
                            + LookAlike.WITH_UNIT + "; the quantities are " + String.join(", ", Measure.USUAL));
        }
        if (problems.any()) {
            problems.add(line, "the headings are " + listed(headings));
            throw problems.failure();
        }
    }

    public static String listed(List<String> headings) {
        return headings.stream().limit(HEADINGS_LISTED).map(Words::quote).collect(Collectors.joining(", "))
                + (headings.size() > HEADINGS_LISTED ? " and " + (headings.size() - HEADINGS_LISTED) + " more" : "");
    }
}
