package io.leeway.physics.internal.response;

import io.leeway.physics.Feeder;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.VoltageCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sites of one step that have controllers of their own, and how the feeder answers them. Immutable. */
public final class ControlledSites {
    public static final ControlledSites NONE = new ControlledSites();

    /** A limiter does not know which of its sites help. One that does not is soon trimmed to nothing, as in the field. */
    private static final double LEAST_RELIEF = 1e-3;

    /** Their places among the system's sites. All else here numbers them by their place in this list. */
    public final List<Integer> numbers = new ArrayList<>();

    public final List<Wired> limiters = new ArrayList<>();
    final List<Site> sites = new ArrayList<>();
    final List<Curved> curved = new ArrayList<>();

    /**
     * A limiter that is in service and has a flow to hold.
     *
     * @param end of the line's section, or the grid connection's bus
     * @param circuit absent for export
     * @param towardsParent whether its sites push the flow that way, as they do in any radial network
     * @param relief by member, how far the flow falls for each MW that is trimmed
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Wired(
            Limiter limiter,
            int end,
            Feeder.@Nullable Circuit circuit,
            boolean towardsParent,
            int[] members,
            double[] relief) {}

    /** A site with a curve, and the rise of its voltage for each MW and each Mvar of every controlled site. */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    record Curved(
            int site,
            @Nullable VoltageCurve voltVar,
            @Nullable VoltageCurve voltWatt,
            double[] puPerMw,
            double[] puPerMvar) {}

    private ControlledSites() {}

    public ControlledSites(EnergySystem system, Feeder feeder) {
        var limiting = system.controllers().limiters().stream()
                .filter(Limiter::inService)
                .toList();
        var curves = system.controllers().curves();
        var all = system.sites();
        for (int index = 0; index < all.size(); index++) {
            var id = all.get(index).id();
            if (limiting.stream().anyMatch(limiter -> limiter.sites().contains(id))
                    || curves.stream().anyMatch(curve -> curve.site().equals(id))) {
                numbers.add(index);
                sites.add(all.get(index));
            }
        }
        var carried = sites.stream()
                .map(site -> feeder.carriedShares(feeder.index(site.bus())))
                .toList();
        limiting.forEach(limiter -> wire(limiter, feeder, carried));
        for (int site = 0; site < sites.size(); site++) {
            var voltVar = curve(curves, site, VoltageCurve.Kind.VOLT_VAR);
            var voltWatt = curve(curves, site, VoltageCurve.Kind.VOLT_WATT);
            if (voltVar != null || voltWatt != null) {
                curved.add(new Curved(
                        site,
                        voltVar,
                        voltWatt,
                        shared(feeder, carried, site, Feeder.Section::r),
                        shared(feeder, carried, site, Feeder.Section::x)));
            }
        }
    }

    public boolean isEmpty() {
        return sites.isEmpty();
    }

    private @Nullable VoltageCurve curve(List<VoltageCurve> curves, int site, VoltageCurve.Kind kind) {
        return curves.stream()
                .filter(curve -> curve.kind() == kind
                        && curve.site().equals(sites.get(site).id()))
                .findFirst()
                .orElse(null);
    }

    private void wire(Limiter limiter, Feeder feeder, List<double[]> carried) {
        var circuit = limiter.flow() == Limiter.Flow.EXPORT
                ? null
                : feeder.circuits().stream()
                        .filter(each -> each.branch().id().equals(limiter.place())
                                && each.branch().rating() != null)
                        .findFirst()
                        .orElse(null);
        if (circuit == null && limiter.flow() == Limiter.Flow.LINE) {
            // Its line is open, or without supply.
            return;
        }
        int end = circuit == null ? feeder.index(limiter.place()) : circuit.bus();
        double share = circuit == null ? 1 : circuit.share().getReal();
        var ids = sites.stream().map(Site::id).toList();
        int[] members = limiter.sites().stream()
                .mapToInt(ids::indexOf)
                .filter(site -> site >= 0)
                .toArray();
        boolean towardsParent = circuit == null
                || Arrays.stream(members)
                                .mapToDouble(site -> sites.get(site).ratedMw() * carried.get(site)[end])
                                .sum()
                        >= 0;
        double[] relief = Arrays.stream(members)
                .mapToDouble(site -> Math.max(LEAST_RELIEF, (towardsParent ? share : -share) * carried.get(site)[end]))
                .toArray();
        limiters.add(new Wired(limiter, end, circuit, towardsParent, members, relief));
    }

    /** The resistance or reactance that one site has in common with each. */
    private static double[] shared(
            Feeder feeder, List<double[]> carried, int site, ToDoubleFunction<Feeder.Section> perUnit) {
        double[] own = carried.get(site);
        int[] ends = IntStream.range(feeder.grids().size(), feeder.ends())
                .filter(end -> own[end] != 0)
                .toArray();
        return carried.stream()
                .mapToDouble(other -> Math.max(
                        0,
                        Arrays.stream(ends)
                                .mapToDouble(end -> own[end] * other[end] * perUnit.applyAsDouble(feeder.section(end)))
                                .sum()))
                .toArray();
    }
}
