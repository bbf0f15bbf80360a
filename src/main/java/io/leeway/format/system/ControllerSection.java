package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Site;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.VoltageCurve;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code electricity.limiters} and the sites' curves. */
final class ControllerSection {
    private ControllerSection() {}

    /** Adds the curves of one site. */
    static void curves(Section site, List<VoltageCurve> into) {
        for (var kind : VoltageCurve.Kind.values()) {
            if (site.has(kind.key)) {
                var rows = site.rows(kind.key);
                if (rows.stream().anyMatch(row -> row.size() != 2)) {
                    site.problem(
                            kind.key,
                            kind.key + " needs pairs of a voltage in p.u. and a share of ratedMw, such as [1.05, 0.2]");
                    continue;
                }
                var points = rows.stream()
                        .map(row -> new VoltageCurve.Point(row.get(0), row.get(1)))
                        .toList();
                Optional.ofNullable(site.build(() -> new VoltageCurve(site.text("id"), kind, points)))
                        .ifPresent(into::add);
            }
        }
    }

    /** The network is absent if it has faults of its own. */
    static List<Limiter> limiters(Section electricity, @Nullable ElectricNetwork network, List<Site> sites) {
        var siteIds = sites.stream().map(Site::id).collect(Collectors.toCollection(LinkedHashSet::new));
        var limiters = new ArrayList<Limiter>();
        var ids = new HashSet<String>();
        for (var item : electricity.sections("limiters", SizeLimits.LIMITERS)) {
            var id = item.text("id");
            if (!ids.add(id)) {
                item.problem("id", "there is already a limiter " + Words.quote(id));
            }
            var key = item.either(item.either("line", "transformer"), "export");
            var place = item.text(key);
            item.require("sites");
            var trimmed = item.references("sites", "site", siteIds);
            var flow = key.equals("export") ? Limiter.Flow.EXPORT : Limiter.Flow.LINE;
            var limiter = item.build(() -> new Limiter(
                    id,
                    flow,
                    place,
                    item.number("holdShare", 1),
                    trimmed,
                    item.choice(
                            "sharing",
                            Limiter.Sharing.PRO_RATA,
                            sharing -> sharing.name().toLowerCase(Locale.ROOT).replace('_', '-')),
                    true));
            if (limiter != null && network != null && !item.isFaulty(key)) {
                (flow == Limiter.Flow.EXPORT ? faultOfExport(place, network) : faultOfLine(place, network))
                        .ifPresent(fault -> item.problem(key, fault));
                limiters.add(limiter);
            }
        }
        return limiters;
    }

    /** A connection without a limit may be given one by message. */
    private static Optional<String> faultOfExport(String bus, ElectricNetwork network) {
        var buses = network.grids().stream()
                .map(ElectricNetwork.GridConnection::bus)
                .toList();
        return buses.contains(bus) ? Optional.empty() : Optional.of(Words.noSuch("grid connection", bus, buses));
    }

    private static Optional<String> faultOfLine(String id, ElectricNetwork network) {
        var line = network.branches().stream()
                .filter(branch -> branch.id().equals(id))
                .findFirst();
        if (line.isEmpty()) {
            return Optional.of(Words.noSuch(
                    "line or transformer",
                    id,
                    network.branches().stream().map(Branch::id).toList()));
        }
        return line.get().rating() == null
                ? Optional.of(id + " has no rating for the limiter to hold")
                : Optional.empty();
    }
}
