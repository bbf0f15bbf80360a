package io.leeway.format.network.internal.matpower;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.internal.draft.Imported;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.Rating;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a network of the tables of a MATPOWER case, format 2. Buses keep their numbers as names. */
public final class MatpowerCase {
    private static final Set<String> USED = Set.of("version", "baseMVA", "bus", "gen", "branch");
    private static final int LOAD_BUS = 1;
    private static final int VOLTAGE_BUS = 2;
    private static final int REFERENCE_BUS = 3;
    private static final int ISOLATED_BUS = 4;

    private enum BusColumn {
        NUMBER,
        TYPE,
        PD,
        QD,
        GS,
        BS,
        AREA,
        VM,
        VA,
        BASE_KV,
        ZONE,
        VMAX,
        VMIN
    }

    private enum GenColumn {
        BUS,
        PG,
        QG,
        QMAX,
        QMIN,
        VG,
        MBASE,
        STATUS
    }

    private enum BranchColumn {
        FROM,
        TO,
        R,
        X,
        B,
        RATE_A,
        RATE_B,
        RATE_C,
        TAP,
        SHIFT,
        STATUS
    }

    private record Row(Matrix table, int index) {
        @SuppressWarnings("EnumOrdinal") // The enums above list the columns in their order.
        double get(Enum<?> column) {
            double value = table.get(index, column.ordinal());
            if (Double.isNaN(value)) {
                throw new BadInputException(column + " is not a number");
            }
            return value;
        }

        String name(Enum<?> column) {
            return Decimals.print(get(column));
        }
    }

    private final NetworkDraft draft;
    private final MatlabScript script;
    private final Map<String, Integer> types = new HashMap<>();
    private final Map<String, Double> referenceVoltages = new LinkedHashMap<>();
    private final Map<String, Double> referenceAngles = new HashMap<>();
    private final Map<String, Integer> namesUsed = new HashMap<>();
    private final double baseMva;

    private MatpowerCase(TextFile file) {
        draft = new NetworkDraft(file.name());
        script = new MatlabScript(file.text());
        var base = script.field("baseMVA");
        baseMva = base != null && base.size() == 1 ? base.get(0, 0) : 0;
    }

    public static Imported<ElectricNetwork> read(TextFile file) {
        return new MatpowerCase(file).read();
    }

    private Imported<ElectricNetwork> read() {
        checkFields();
        eachRow("bus", BusColumn.values().length, this::bus);
        draft.log.problems().throwIfAny();
        eachRow("gen", GenColumn.values().length, this::generator);
        referenceVoltages.forEach((bus, voltage) -> draft.log.element(
                0, "bus " + bus, () -> draft.addGrid(bus, voltage, referenceAngles.getOrDefault(bus, 0.0))));
        eachRow("branch", BranchColumn.values().length, this::branch);
        var network = draft.finish();
        return new Imported<>(network, draft.log.notes());
    }

    private void checkFields() {
        if (!script.textField("version").orElse("2").equals("2")) {
            draft.log.problems().add(0, "only version 2 of the case format can be read");
        }
        if (!(baseMva > 0)) {
            draft.log.problems().add(0, "mpc.baseMVA must be a number above 0");
        }
        var links = script.field("dcline");
        if (links != null && links.rows() > 0) {
            draft.log.problems().add(links.line(0), "mpc.dcline: DC lines are not supported");
        }
        script.fieldNames().stream()
                .filter(name -> !USED.contains(name))
                .forEach(name -> draft.log.remark("fields not used", "mpc." + name));
    }

    private void eachRow(String name, int columns, Consumer<Row> add) {
        var table = script.field(name);
        if (table == null) {
            draft.log.problems().add(0, "mpc." + name + " is missing");
        } else if (table.rows() > 0 && table.columns() < columns) {
            draft.log
                    .problems()
                    .add(
                            table.line(0),
                            "mpc." + name + " needs at least " + columns + " columns, not " + table.columns());
        } else {
            for (int index = 0; index < table.rows(); index++) {
                var row = new Row(table, index);
                draft.log.element(table.line(index), "mpc." + name + " row " + (index + 1), () -> add.accept(row));
            }
        }
    }

    private void bus(Row row) {
        var id = row.name(BusColumn.NUMBER);
        int type = (int) row.get(BusColumn.TYPE);
        if (type < LOAD_BUS || type > ISOLATED_BUS) {
            throw new BadInputException("the bus type must be 1, 2, 3 or 4");
        }
        if (types.putIfAbsent(id, type) != null) {
            throw new BadInputException("there is already a bus " + id);
        }
        if (type == ISOLATED_BUS) {
            draft.log.remark("buses marked as isolated, left out with all that is on them", id);
            return;
        }
        double baseKv = row.get(BusColumn.BASE_KV);
        if (baseKv == 0) {
            draft.log.remark("buses without a base voltage, taken as 1 kV, which changes no per-unit result", id);
        }
        draft.addBus(id, baseKv == 0 ? 1 : baseKv, row.get(BusColumn.VMIN), row.get(BusColumn.VMAX));
        draft.addLoad(id, row.get(BusColumn.PD), row.get(BusColumn.QD));
        draft.addShunt(id, row.get(BusColumn.GS), -row.get(BusColumn.BS));
        if (type == REFERENCE_BUS) {
            referenceVoltages.put(id, row.get(BusColumn.VM));
            referenceAngles.put(id, row.get(BusColumn.VA));
        }
    }

    private void generator(Row row) {
        var bus = known(row.name(GenColumn.BUS));
        if (bus == null) {
            return;
        }
        // Cases that were never run with limits leave both at 0.
        boolean limited = row.get(GenColumn.QMIN) < row.get(GenColumn.QMAX);
        double minMvar = limited ? row.get(GenColumn.QMIN) : Double.NEGATIVE_INFINITY;
        double maxMvar = limited ? row.get(GenColumn.QMAX) : Double.POSITIVE_INFINITY;
        if (row.get(GenColumn.STATUS) <= 0) {
            draft.log.remark("generators out of service, left out, at buses", bus.id());
        } else if (referenceVoltages.containsKey(bus.id())) {
            referenceVoltages.put(bus.id(), row.get(GenColumn.VG));
        } else if (types.getOrDefault(bus.id(), LOAD_BUS) == VOLTAGE_BUS) {
            draft.addVoltageHolder(bus.id(), row.get(GenColumn.PG), row.get(GenColumn.VG), minMvar, maxMvar);
        } else {
            draft.addGenerator(bus.id(), row.get(GenColumn.PG), row.get(GenColumn.QG), minMvar, maxMvar);
        }
    }

    private void branch(Row row) {
        var from = known(row.name(BranchColumn.FROM));
        var to = known(row.name(BranchColumn.TO));
        if (from == null || to == null) {
            return;
        }
        double tap = row.get(BranchColumn.TAP) == 0 ? 1 : row.get(BranchColumn.TAP);
        var name = (tap != 1 || from.baseKv() != to.baseKv() ? "T" : "L") + from.id() + "-" + to.id();
        int repeat = namesUsed.merge(name, 1, Integer::sum);
        double ohms = to.baseKv() * to.baseKv() / baseMva;
        double rate = row.get(BranchColumn.RATE_A);
        draft.addBranch(new Branch(
                repeat == 1 ? name : name + "." + repeat,
                from.id(),
                to.id(),
                row.get(BranchColumn.R) * ohms,
                row.get(BranchColumn.X) * ohms,
                0,
                row.get(BranchColumn.B) / ohms * 1e6,
                tap,
                rate == 0 || rate == Double.POSITIVE_INFINITY ? null : new Rating(rate, Rating.Unit.MVA),
                row.get(BranchColumn.STATUS) > 0,
                row.get(BranchColumn.SHIFT),
                null,
                false));
    }

    /** Null for an isolated bus. */
    private @Nullable Bus known(String id) {
        if (!types.containsKey(id)) {
            throw new BadInputException("there is no bus " + id);
        }
        return draft.bus(id);
    }
}
