package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Rating;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Storage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A site, a store or a line whose size a study varies. Sizes are in MW, or in the unit of a line's rating. */
public final class Sizable {
    private final String label;
    private final double size;
    private final Rating.Unit unit;
    private final DoubleFunction<EnergySystem> system;
    private final @Nullable String site;

    private Sizable(
            String label, double size, Rating.Unit unit, DoubleFunction<EnergySystem> system, @Nullable String site) {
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

    /** By the id of a site or of a rated line, or by a hub's id and a store's, as in "school.battery". */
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
            for (var unit : hub.stores()) {
                DoubleFunction<Hub> resized = mw -> hub.withEach(
                        Storage.class, each -> each.equals(unit) ? unit.withStore(sized(unit.store(), mw)) : each);
                all.put(
                        hub.id() + "." + unit.id().name(),
                        () -> new Sizable(
                                "the " + unit.id().words() + " of " + hub.id(),
                                unit.mostMw(),
                                Rating.Unit.MW,
                                mw -> withHub(system, resized.apply(mw)),
                                null));
            }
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
        var found = all.get(name);
        if (found == null) {
            throw new BadInputException(system.id() + " has no site, store or rated line '" + name + "'; it has "
                    + (all.isEmpty() ? "none" : all.keySet().stream().limit(20).collect(Collectors.joining(", "))));
        }
        return found.get();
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

    /** A site's recorded power grows with its size, while its wind stays as it was. */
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
        return message;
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

    /** It keeps the hours that it takes to fill. */
    private static Store sized(Store store, double mw) {
        double factor = mw / store.maxPowerMw();
        return new Store(
                factor * store.capacityMwh(),
                mw,
                store.chargeEfficiency(),
                store.dischargeEfficiency(),
                store.lossPerHour(),
                factor * store.initialMwh(),
                store.finalMwh() == null ? null : factor * store.finalMwh(),
                store.inverterMva() == null ? null : factor * store.inverterMva(),
                store.wearPerMwh());
    }
}
