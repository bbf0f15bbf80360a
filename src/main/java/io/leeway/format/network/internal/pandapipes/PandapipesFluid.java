package io.leeway.format.network.internal.pandapipes;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasProperties;
import java.util.stream.IntStream;

/** The fluid of a pandapipes network, whose properties are constants, straight lines or tables. */
record PandapipesFluid(PandasRow properties) {
    private static final double MJ_PER_KWH = 3.6;

    static PandapipesFluid of(PandasTables tables) {
        var fluid = tables.settings().object("fluid");
        if (!fluid.has("all_properties")) {
            throw new BadInputException("the network has none; give it one in pandapipes");
        }
        if (!fluid.flag("is_gas", fluid.text("fluid_type").equals("gas"))) {
            throw new BadInputException(
                    Words.quote(fluid.text("name")) + " is not a gas; water and heat networks are not supported");
        }
        return new PandapipesFluid(fluid.object("all_properties"));
    }

    /** The compressibility is taken as a straight line up to the network's highest pressure. */
    GasProperties at(double kelvin, double highestBar) {
        double atVacuum = value("compressibility", 0);
        return new GasProperties(
                ImportLog.tidy(density()),
                ImportLog.tidy(value("viscosity", kelvin) * 1e6),
                ImportLog.tidy(kelvin - GasProperties.NORMAL_KELVIN),
                ImportLog.tidy(atVacuum),
                Decimals.significant((value("compressibility", highestBar) - atVacuum) / highestBar, 9));
    }

    boolean statesCalorificValue() {
        return properties.has("hhv");
    }

    /** The higher heating value, by which gas is billed. */
    double calorificMjPerM3() {
        return statesCalorificValue()
                ? ImportLog.tidy(value("hhv", GasProperties.NORMAL_KELVIN) * MJ_PER_KWH * density())
                : GasNetwork.NONE.calorificMjPerM3();
    }

    private double density() {
        return value("density", GasProperties.NORMAL_KELVIN);
    }

    private double value(String name, double argument) {
        var property = properties.object(name);
        return switch (property.table()) {
            case "FluidPropertyConstant" -> property.number("value");
            case "FluidPropertyLinear" -> property.number("offset") + property.number("slope") * argument;
            case "FluidPropertyInterExtra" ->
                interpolated(name, property.has("prop_getter") ? property.object("prop_getter") : property, argument);
            case "" -> throw new BadInputException("its " + name + " is missing");
            default ->
                throw new BadInputException(
                        "a " + name + " of the kind " + Words.quote(property.table()) + " is not supported");
        };
    }

    /** Beyond its ends, a table goes on along its first or last segment. */
    private static double interpolated(String name, PandasRow table, double argument) {
        double[] x =
                table.items("x").stream().mapToDouble(item -> item.number("x")).toArray();
        double[] y =
                table.items("y").stream().mapToDouble(item -> item.number("y")).toArray();
        if (x.length < 2 || x.length != y.length || IntStream.range(1, x.length).anyMatch(at -> x[at] <= x[at - 1])) {
            throw new BadInputException("the table of its " + name + " needs two or more points, in rising order");
        }
        int right = 1;
        while (right < x.length - 1 && x[right] < argument) {
            right++;
        }
        return y[right - 1] + (y[right] - y[right - 1]) * (argument - x[right - 1]) / (x[right] - x[right - 1]);
    }
}
