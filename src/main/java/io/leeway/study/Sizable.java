package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Rating;
import io.leeway.system.internal.unit.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A site, a unit, a heat link or a line whose size a study varies. Sizes are in MW, or in the unit of a line's rating. */
public final class Sizable {
    private final String label;
    private final double size;
    private final Rating.Unit unit;
    private final DoubleFunction<EnergySystem> system;
    private final @Nullable String site;
    private final Predicate<InputMessage.Asset> speaksOfUnit;

    private Sizable(
            String label, double size, Rating.Unit unit, DoubleFunction<EnergySystem> system, @Nullable String site) {
        this(label, size, unit, system, site, asset -> false);
    }

    private Sizable(
            String label,
            double size,
            Rating.Unit unit,
            DoubleFunction<EnergySystem> system,
            @Nullable String site,
            Predicate<InputMessage.Asset> speaksOfUnit) {
        this.speaksOfUnit = speaksOfUnit;
        if (!(size > 0)) {
            throw new BadInputException(
                    label + " needs a size above zero in the system file, from which the others are scaled");
        }
        this.label = label;
        this.size = size;
        this.unit = unit;
        this.system = system;
        this.site = site;
    }

    /** By the id of a site, a rated line or a heat link, or by a hub's id and a unit's, as in "school.battery". */
    public static Sizable named(String name, EnergySystem system) {
        var all = new LinkedHashMap<String, Supplier<Sizable>>();
        for (var site : system.sites()) {
            all.put(
                    site.id(),
                    () -> new Sizable(
                            "site " + site.id(),
                            site.ratedMw(),
                            Rating.Unit.MW,
                            mw -> withSite(system, site.id(), mw),
                            site.id()));
        }
        for (var hub : system.hubs()) {
            hub.units().forEach(unit -> all.put(hub.id() + "." + unit.id().name(), () -> ofUnit(system, hub, unit)));
        }
        for (var line : system.electricity().branches()) {
            var rating = line.rating();
            if (rating != null) {
                all.putIfAbsent(
                        line.id(),
                        () -> new Sizable(
                                "the rating of " + line.id(),
                                rating.limit(),
                                rating.unit(),
                                limit -> withLine(system, line.withRating(new Rating(limit, rating.unit()))),
                                null));
            }
        }
        system.hubs()
                .forEach(hub -> hub.links()
                        .forEach(link -> all.putIfAbsent(link.id().name(), () -> ofUnit(system, hub, link))));
        var found = all.get(name);
        if (found == null) {
            throw new BadInputException(system.id() + " has no site, unit, heat link or rated line '" + name
                    + "'; it has "
                    + (all.isEmpty() ? "none" : all.keySet().stream().limit(20).collect(Collectors.joining(", "))));
        }
        return found.get();
    }

    private static Sizable ofUnit(EnergySystem system, Hub hub, Unit unit) {
        return new Sizable(
                "the " + unit.id().words() + " of " + hub.id(),
                unit.mostMw(),
                Rating.Unit.MW,
                mw -> withHub(
                        system,
                        hub.withEach(Unit.class, each -> each.equals(unit) ? unit.sized(mw / unit.mostMw()) : each)),
                null,
                asset -> Assets.inHub(asset.unit())
                        && asset.id().equals(hub.id())
                        && Assets.unitOf(hub, Assets.unitName(asset)).equals(Optional.of(unit)));
    }

    String label() {
        return label;
    }

    Rating.Unit unit() {
        return unit;
    }

    /** As the system file has it. */
    public double size() {
        return size;
    }

    EnergySystem systemAt(double other) {
        return system.apply(other);
    }

    /** A site's recorded power grows with its size, while its wind stays as it was. A unit's orders and readings grow with it too. */
    InputMessage messageAt(double other, InputMessage message) {
        UnaryOperator<List<InputMessage.WindValue>> scaled = values -> values.stream()
                .map(value -> value.withPowerMw(value.powerMw() == null ? null : value.powerMw() * other / size))
                .toList();
        if (message instanceof InputMessage.WindForecast forecast
                && forecast.site().equals(site)) {
            return new InputMessage.WindForecast(
                    forecast.system(), forecast.issuedAt(), forecast.site(), scaled.apply(forecast.values()));
        }
        if (message instanceof InputMessage.WindObservation seen && seen.site().equals(site)) {
            return new InputMessage.WindObservation(
                    seen.system(), seen.issuedAt(), seen.site(), scaled.apply(seen.values()));
        }
        if (message instanceof InputMessage.Asset asset && speaksOfUnit.test(asset)) {
            return asset.withValues(asset.values().stream()
                    .map(value -> value.withFixedMw(times(other / size, value.fixedMw()))
                            .withObservedMw(times(other / size, value.observedMw()))
                            .withStoredMwh(times(other / size, value.storedMwh())))
                    .toList());
        }
        if (message instanceof InputMessage.Asset asset
                && asset.unit() == InputMessage.AssetUnit.WIND
                && asset.id().equals(site)) {
            // A cap far above a smaller site's rating would be refused.
            return asset.withValues(asset.values().stream()
                    .map(value -> value.withFixedMw(value.fixedMw() == null ? null : Math.min(value.fixedMw(), other)))
                    .toList());
        }
        return message;
    }

    private static @Nullable Double times(double factor, @Nullable Double amount) {
        return amount == null ? null : factor * amount;
    }

    private static EnergySystem withSite(EnergySystem system, String id, double mw) {
        return system.withWind(system.wind()
                        .withSites(system.wind().sites().stream()
                                .map(site -> site.id().equals(id) ? site.withRatedMw(mw) : site)
                                .toList()))
                .withSolar(system.solar()
                        .withSites(system.solar().sites().stream()
                                .map(site -> site.id().equals(id) ? site.withRatedMw(mw) : site)
                                .toList()));
    }

    private static EnergySystem withHub(EnergySystem system, Hub changed) {
        return system.withHubs(system.hubs().stream()
                .map(hub -> hub.id().equals(changed.id()) ? changed : hub)
                .toList());
    }

    private static EnergySystem withLine(EnergySystem system, Branch changed) {
        var network = system.electricity();
        return system.withElectricity(network.withBranches(network.branches().stream()
                .map(line -> line.id().equals(changed.id()) ? changed : line)
                .toList()));
    }
}
