package io.leeway.format.network.internal.pandapower;

import static io.leeway.format.network.internal.draft.ImportLog.tidy;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.TransformerTaps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A pandapower network's tap controllers, which move their transformers' taps as its control loop does. */
final class TapControllers {
    /** What pandapower adds to half a step for a band, and its default tolerance for a continuous controller. */
    private static final double TOLERANCE_PU = 1e-3;

    private static final String CLASSES = "(Discrete|Continuous)TapControl";

    private final Map<String, Controller> byTransformer = new LinkedHashMap<>();
    private final Map<String, Double> positions = new HashMap<>();

    /** {@code puPerStep} is the rise of the voltage at the bus for each position upwards. */
    private record Controller(
            PandasRow transformer,
            String bus,
            double targetPu,
            double deadbandPu,
            boolean continuous,
            double puPerStep,
            double lowest,
            double highest) {}

    TapControllers(PandasTables tables, PandapowerBuses buses, ImportLog log) {
        log.eachInService(tables.rows("controller"), row -> {
            var settings = row.object("object");
            if (!settings.table().matches(CLASSES)) {
                return;
            }
            var kind = settings.text(settings.anyOf("element", "trafotype"));
            var transformers = tables.rows(kind.matches("3W|trafo3w") ? "trafo3w" : "trafo");
            var column = settings.anyOf("element_index", "tid");
            var targets = settings.items(column);
            for (int item = 0; item < targets.size(); item++) {
                var index = targets.get(item).reference(column);
                var transformer = transformers.stream()
                        .filter(each -> each.index().equals(index))
                        .findAny()
                        .orElseThrow(() -> new BadInputException("there is no transformer " + Words.quote(index)));
                if (transformer.inService()) {
                    byTransformer.put(transformer.name(), controller(settings, item, transformer, buses));
                }
            }
        });
    }

    boolean isEmpty() {
        return byTransformer.isEmpty();
    }

    /** The transformer with its tap where the controllers have moved it so far. */
    PandasRow positioned(PandasRow transformer) {
        var position = positions.get(transformer.name());
        return position == null ? transformer : transformer.with("tap_pos", position);
    }

    TransformerTaps.@Nullable Regulator regulator(PandasRow transformer) {
        var controller = byTransformer.get(transformer.name());
        if (controller == null) {
            return null;
        }
        double deadband = controller.continuous()
                ? Math.abs(transformer.number("tap_step_percent")) / 200 + TOLERANCE_PU
                : controller.deadbandPu();
        return new TransformerTaps.Regulator(controller.bus(), tidy(controller.targetPu()), tidy(deadband), 0, 0);
    }

    /** Lets each controller act once on these voltages, and says whether any moved. */
    boolean step(Map<String, Double> voltagesPu) {
        boolean moved = false;
        for (var controller : byTransformer.values()) {
            double voltage = voltagesPu.getOrDefault(controller.bus(), controller.targetPu());
            double error = voltage - controller.targetPu();
            double position = positioned(controller.transformer()).number("tap_pos", 0);
            double steps = -error / controller.puPerStep();
            double wanted = position + (controller.continuous() ? steps : Math.signum(steps));
            double next = Math.min(Math.max(wanted, controller.lowest()), controller.highest());
            if (Math.abs(controller.continuous() ? error / voltage : error) > controller.deadbandPu()
                    && next != position) {
                positions.put(controller.transformer().name(), next);
                moved = true;
            }
        }
        return moved;
    }

    void remarkPositions(ImportLog log) {
        byTransformer.forEach((name, controller) -> log.remark(
                "tap controllers run at the file's loads, and then switched off",
                name + " at "
                        + positioned(controller.transformer()).text("tap_pos").replaceFirst("\\.0$", "")));
    }

    static void remarkOthers(PandasTables tables, ImportLog log) {
        for (var row : tables.rows("controller")) {
            if (row.inService() && !row.object("object").table().matches(CLASSES)) {
                log.remark(
                        "controllers not used",
                        (row.name() + " " + row.object("object").table()).strip());
            }
        }
    }

    private static Controller controller(PandasRow settings, int item, PandasRow transformer, PandapowerBuses buses) {
        var side = setting(settings, "side", item).text("side");
        var bus = buses.in(transformer, (side.isEmpty() ? "lv" : side) + "_bus");
        var lowSide = side.equals("mv") ? "mv" : "lv";
        double ratio = transformer.number("vn_" + lowSide + "_kv")
                / buses.in(transformer, lowSide + "_bus").baseKv()
                / (transformer.number("vn_hv_kv")
                        / buses.in(transformer, "hv_bus").baseKv());
        double puPerStep = (transformer.text("tap_side").equals("hv") ? -ratio : ratio)
                * Math.signum(Math.cos(Math.toRadians(transformer.number("tap_step_degree", 0))))
                * transformer.number("tap_step_percent")
                / 100;
        // Read now, so that a fault in it is named with its controller.
        transformer.number("tap_pos", 0);
        if (puPerStep == 0 || !Double.isFinite(puPerStep)) {
            throw new BadInputException(transformer.name() + " has no tap step to control the voltage with");
        }
        boolean continuous = settings.table().startsWith("Continuous");
        double lower = number(settings, continuous ? "vm_set_pu" : "vm_lower_pu", item);
        double upper = continuous ? lower : number(settings, "vm_upper_pu", item);
        boolean bounded = settings.flag("check_tap_bounds", true);
        return new Controller(
                transformer,
                bus.id(),
                (lower + upper) / 2,
                continuous ? setting(settings, "tol", item).number("tol", TOLERANCE_PU) : (upper - lower) / 2,
                continuous,
                puPerStep,
                bounded ? transformer.number("tap_min") : Double.NEGATIVE_INFINITY,
                bounded ? transformer.number("tap_max") : Double.POSITIVE_INFINITY);
    }

    private static double number(PandasRow settings, String column, int item) {
        return setting(settings, column, item).number(column);
    }

    /** A controller of several transformers has either one value for all, or one for each. */
    private static PandasRow setting(PandasRow settings, String column, int item) {
        var values = settings.items(column);
        return values.size() > 1 && item < values.size()
                ? values.get(item)
                : values.size() == 1 ? values.get(0) : settings;
    }
}
