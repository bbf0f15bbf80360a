package io.leeway.format.system;

import io.leeway.format.document.Node;
import io.leeway.format.internal.Section;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.PowerCurve;
import io.leeway.system.SizeLimits;
import io.leeway.system.WindFleet;
import io.leeway.system.WindHeights;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import io.leeway.system.internal.VoltageCurve;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Reads {@code wind}. */
final class WindSection {
    /** A matrix typed with two decimals can miss being positive semi-definite by about this much. */
    private static final double ROUNDING = 0.01;

    private static final ErrorDistribution STAND_IN = new ErrorDistribution.Normal(0, 1);

    private WindSection() {}

    static WindFleet read(Section wind, Set<String> buses, List<VoltageCurve> curves, PlaceKeys places) {
        var sites = wind.sections("sites", SizeLimits.WIND_SITES).stream()
                .map(item -> site(item, buses, curves, places))
                .toList();
        var learning = learning(wind.section("learning"));
        if (sites.size() > 1) {
            // No default: taking farms as independent would understate the risk without a word.
            wind.require("correlation");
        }
        var fleet = wind.build(
                () -> wind.node("correlation") instanceof Node.Sequence
                        ? new WindFleet(sites, wind.rows("correlation"), learning)
                        : WindFleet.of(sites, wind.number("correlation", 0), learning),
                () -> WindFleet.NONE);
        if (fleet.sites().size() > 2 && !possible(fleet.correlation())) {
            wind.problem(
                    "correlation",
                    "no errors can have these correlations together: the matrix is not positive semi-definite");
        }
        return fleet;
    }

    private static WindSite site(Section site, Set<String> buses, List<VoltageCurve> curves, PlaceKeys places) {
        ControllerSection.curves(site, curves);
        places.ofSite(site);
        var id = site.text("id");
        var bus = site.reference("bus", "bus", buses);
        site.require("error");
        var error = error(site.section("error"));
        var table = site.has("powerCurve")
                ? site.<Optional<PowerCurve.Table>>build(
                        () -> Optional.of(PowerCurve.of(site.rows("powerCurve"))), () -> Optional.empty())
                : Optional.<PowerCurve.Table>empty();
        if (site.has("powerCurve")) {
            Stream.of("cutInMs", "ratedMs")
                    .filter(key -> site.optionalNumber(key) != null)
                    .forEach(key -> site.problem(key, key + " follows from powerCurve, so leave it out"));
        }
        var heights = site.build(
                () -> new WindHeights(
                        site.optionalNumber("hubHeightM"),
                        site.optionalNumber("forecastHeightM"),
                        site.number("shearExponent", WindHeights.USUAL_SHEAR_EXPONENT)),
                () -> WindHeights.UNKNOWN);
        var curve = table.map(PowerCurve.Table::rising);
        boolean tabled = site.has("powerCurve");
        return site.build(
                () -> new WindSite(
                        id,
                        bus,
                        site.number("ratedMw"),
                        tabled ? curve.map(PowerCurve::cutInMs).orElse(0.0) : site.number("cutInMs"),
                        tabled ? curve.map(PowerCurve::ratedMs).orElse(1.0) : site.number("ratedMs"),
                        tabled
                                ? site.number(
                                        "cutOutMs",
                                        table.map(PowerCurve.Table::cutOutMs).orElse(1.0))
                                : site.number("cutOutMs"),
                        site.flag("curtailable", true),
                        site.number("forecastMs"),
                        error,
                        site.number("minPowerFactor", 1),
                        curve.orElse(null),
                        heights,
                        site.number("premiumPerMwh", 0)),
                () -> new WindSite(Names.valid(id), bus, 0, 0, 1, 1, true, 0, error));
    }

    private static ErrorDistribution error(Section error) {
        var family = error.choice("distribution", WindLearning.Marginal.NORMAL);
        if (error.isFaulty("distribution")) {
            error.skipKeys();
            return STAND_IN;
        }
        return error.build(
                () -> switch (family) {
                    case NORMAL -> new ErrorDistribution.Normal(error.number("mean", 0), error.number("sd"));
                    case BETA ->
                        new ErrorDistribution.Beta(
                                error.number("a"), error.number("b"), error.number("min"), error.number("max"));
                    case WEIBULL ->
                        new ErrorDistribution.Weibull(
                                error.number("shape"), error.number("scale"), error.number("shift", 0));
                    case LOG_NORMAL ->
                        new ErrorDistribution.LogNormal(
                                error.number("mu"), error.number("sigma"), error.number("shift", 0));
                    case KERNEL ->
                        new ErrorDistribution.Kernel(
                                error.numbers("samples", error.node("samples")), error.optionalNumber("bandwidth"));
                },
                () -> STAND_IN);
    }

    private static WindLearning learning(Section learning) {
        var usual = WindLearning.DEFAULT;
        return learning.build(
                () -> new WindLearning(
                        learning.choice("model", usual.model()),
                        learning.choice("marginal", usual.marginal()),
                        learning.whole("windowHours", usual.windowHours())),
                () -> usual);
    }

    private static boolean possible(List<List<Double>> correlation) {
        var matrix = MatrixUtils.createRealMatrix(correlation.size(), correlation.size());
        for (int row = 0; row < correlation.size(); row++) {
            for (int column = 0; column < correlation.size(); column++) {
                double value = correlation.get(Math.max(row, column)).get(Math.min(row, column));
                matrix.setEntry(row, column, row == column ? 1 + ROUNDING : value);
            }
        }
        try {
            return new CholeskyDecomposition(matrix).getL() != null;
        } catch (NonPositiveDefiniteMatrixException e) {
            return false;
        }
    }
}
