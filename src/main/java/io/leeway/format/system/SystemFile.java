package io.leeway.format.system;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Node;
import io.leeway.format.document.Problems;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.internal.Places;
import io.leeway.format.internal.Section;
import io.leeway.format.internal.SettingsFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.system.BadInputException;
import io.leeway.system.CarbonFactors;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import io.leeway.system.RiskPolicy;
import io.leeway.system.Site;
import io.leeway.system.SizeLimits;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.Controllers;
import io.leeway.system.internal.Supervision;
import io.leeway.system.internal.VoltageCurve;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A system file that has been read.
 *
 * @param files the file itself and any network file that it refers to
 * @param notes what the user should know although the file is valid
 */
public record SystemFile(EnergySystem system, List<Path> files, List<String> notes, Places places) {
    static final int SCHEMA = 1;

    /** With no locations. */
    public SystemFile(EnergySystem system, List<Path> files, List<String> notes) {
        this(system, files, notes, Places.UNKNOWN);
    }

    public SystemFile {
        files = List.copyOf(files);
        notes = List.copyOf(notes);
    }

    /** The system of a YAML or JSON file; a {@link BadInputException} lists all that is wrong with it. */
    public static EnergySystem read(Path file) {
        return load(file).system();
    }

    public static SystemFile load(Path file) {
        return load(file, TextFile.read(file, InputLimits.SYSTEM_FILE_BYTES));
    }

    /** The system in this text, as if it stood in a file of this name. */
    public static EnergySystem parse(String name, String text) {
        return load(Path.of(name), TextFile.of(name, text, false)).system();
    }

    /** Whether this is a MATPOWER, pandapower or pandapipes file, such as may lie beside the system file that refers to it. */
    public static boolean isNetwork(Path file) {
        try {
            return NetworkFile.recognises(TextFile.read(file, InputLimits.NETWORK_FILE_BYTES));
        } catch (BadInputException e) {
            // Whoever goes on to read it as a system file reports why it cannot be read.
            return false;
        }
    }

    /** For text that has been read already, since a pipe can be read only once. */
    public static SystemFile load(Path file, TextFile text) {
        var problems = new Problems(text.name());
        var root = new Section(tree(text), problems);
        int schema = root.whole("schema", SCHEMA);
        if (schema != SCHEMA) {
            root.problem("schema", "schema " + schema + " is not known; this version of Leeway reads schema " + SCHEMA);
            throw problems.failure();
        }
        var id = root.text("id");
        var zone = zone(root);
        var risk = risk(root.section("risk"));
        root.require("prices");
        var priceKeys = root.section("prices");
        var fuels = fuelPrices(priceKeys.section("fuels"));
        var prices = prices(priceKeys, fuels);
        var carbon = carbon(root.section("carbonKgPerMwh"), fuels.keySet());
        root.require("electricity");
        var electricityKeys = root.section("electricity");
        var electricity = new ElectricitySection(electricityKeys, file);
        var gas = new GasSection(root.section("gas"), file);
        var hubs = HubSection.read(root, electricity.busIds(), gas.nodeIds(), fuels.keySet());
        gas.finish(hubs.stream().map(Hub::gasNode).filter(Objects::nonNull).toList());
        var curves = new ArrayList<VoltageCurve>();
        var placeKeys = new PlaceKeys();
        var wind = WindSection.read(root.section("wind"), electricity.busIds(), curves, placeKeys);
        var solar = SolarSection.read(root.section("solar"), electricity.busIds(), curves, placeKeys);
        var sites = Stream.<Site>concat(wind.sites().stream(), solar.sites().stream())
                .toList();
        electricity.finish(
                Stream.concat(hubs.stream().map(Hub::bus), sites.stream().map(Site::bus))
                        .toList());
        var controllers = new Controllers(
                ControllerSection.limiters(electricityKeys, electricity.networkIfSound(), sites), curves);
        var loadErrors = LoadErrorSection.read(
                        electricityKeys.section("loadError"),
                        electricity.busIds(),
                        hubs.stream().map(Hub::id).collect(Collectors.toSet()))
                .withHeat(LoadErrorSection.heat(root));
        var timeGrid = root.build(
                () -> new TimeGrid(root.whole("stepMinutes", TimeGrid.HOURLY.stepMinutes())), () -> TimeGrid.HOURLY);
        var supervision = supervision(root.section("supervision"));
        var places = placeKeys.places(root);
        if (hubs.stream().anyMatch(Hub::usesGas)) {
            // No default: free gas would be burnt without a word.
            priceKeys.require("gas");
        }
        if (risk.method() == Method.SCENARIO) {
            electricity.requireRadial();
        }
        root.checkKeys();
        problems.throwIfAny();

        var system = root.build(() -> new EnergySystem(
                id,
                zone,
                risk,
                prices,
                carbon,
                electricity.network(),
                gas.network(),
                hubs,
                wind,
                solar,
                loadErrors,
                timeGrid,
                supervision,
                controllers));
        if (system == null) {
            throw problems.failure();
        }
        var files = Stream.of(Optional.of(file), electricity.file(), gas.file()).flatMap(Optional::stream);
        var notes = Stream.of(text.encodingNote().stream().toList(), electricity.notes(), gas.notes())
                .flatMap(List::stream);
        return new SystemFile(system, files.toList(), notes.toList(), places);
    }

    private static Node.Mapping tree(TextFile file) {
        if (NetworkFile.recognises(file)) {
            throw new BadInputException(
                    file.name() + ": a network, not a system file; `leeway import` makes one of it");
        }
        var keys = SettingsFile.tree(file, "a system file holds keys such as id and electricity");
        if (SettingsFile.isLink(keys)) {
            throw new BadInputException(file.name() + ": a link file, not a system file; `leeway link` runs it");
        }
        return keys;
    }

    private static ZoneId zone(Section root) {
        var name = root.text("timeZone", "UTC");
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            root.problem("timeZone", Words.noSuch("time zone", name, new TreeSet<>(ZoneId.getAvailableZoneIds())));
            return ZoneOffset.UTC;
        }
    }

    private static RiskPolicy risk(Section risk) {
        var usual = RiskPolicy.DEFAULT;
        var method = risk.choice("method", usual.method());
        int scenarios = risk.whole("scenarios", usual.scenarios());
        double alpha = risk.number("alpha", usual.alpha());
        double strict = alpha > 0 ? Math.min(alpha, usual.voltageAlpha()) : usual.voltageAlpha();
        return risk.build(
                () -> new RiskPolicy(
                        method,
                        scenarios,
                        alpha,
                        risk.number("voltageAlpha", strict),
                        risk.number("gridAlpha", strict),
                        risk.optionalNumber("anyAlpha"),
                        risk.number("heatAlpha", usual.heatAlpha())),
                () -> usual);
    }

    private static Supervision supervision(Section keys) {
        var usual = Supervision.USUAL;
        return keys.build(
                () -> new Supervision(
                        keys.flag("advisory", usual.advisory()),
                        keys.number("lagMinutes", usual.lagMinutes()),
                        keys.number("toleranceShare", usual.toleranceShare()),
                        keys.number("capToleranceShare", usual.capToleranceShare()),
                        keys.number("levelToleranceShare", usual.levelToleranceShare()),
                        keys.optionalNumber("retryHours")),
                () -> usual);
    }

    /** A faulty price stands as zero, so that the units which burn that fuel are not blamed too. */
    private static Map<String, Double> fuelPrices(Section fuels) {
        var prices = new LinkedHashMap<String, Double>();
        var folded = new HashSet<String>();
        for (var fuel : fuels.names("fuels", SizeLimits.FUELS)) {
            double price = fuels.number(fuel);
            if (Words.fold(fuel).equals(UnitSection.GAS)) {
                fuels.problem(fuel, "the price of gas is prices.gas; give this fuel another name");
            } else if (!folded.add(Words.fold(fuel))) {
                fuels.problem(fuel, "there is already a fuel named like " + Words.quote(fuel));
            }
            fuels.check(checks -> checks.name(fuel, fuel).finite(fuel, price));
            prices.put(Names.valid(fuel), fuels.isFaulty(fuel) ? 0 : price);
        }
        return prices;
    }

    private static Prices prices(Section prices, Map<String, Double> fuels) {
        return prices.build(
                () -> new Prices(
                        prices.text("currency", "EUR"),
                        prices.number("import"),
                        prices.number("export", 0),
                        prices.number("gas", 0),
                        prices.number("carbonPerTonne", 0),
                        prices.number("importFee", 0),
                        prices.number("peakPerMw", 0),
                        prices.number("peakSoFarMw", 0),
                        fuels),
                () -> new Prices("EUR", 0, 0, 0, 0));
    }

    private static CarbonFactors carbon(Section carbon, Set<String> fuels) {
        var byFuel = carbon.section("fuels");
        var factors = new HashMap<String, Double>();
        for (var fuel : byFuel.names("fuels", SizeLimits.FUELS)) {
            double kg = byFuel.number(fuel);
            if (!fuels.contains(fuel)) {
                byFuel.problem(fuel, "in prices.fuels " + Words.noSuch("fuel", fuel, fuels));
            }
            byFuel.check(checks -> checks.notNegative(fuel, kg));
            factors.put(fuel, byFuel.isFaulty(fuel) ? 0 : kg);
        }
        return carbon.build(
                () -> new CarbonFactors(carbon.number("electricity", 0), carbon.number("gas", 0), factors),
                () -> new CarbonFactors(0, 0));
    }
}
