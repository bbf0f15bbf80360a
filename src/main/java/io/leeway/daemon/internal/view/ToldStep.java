package io.leeway.daemon.internal.view;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.daemon.status.StoredJson;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.system.CarbonFactors;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What reasons need of a published step. A list that an earlier release did not publish, or that was cut, is absent or short. */
record ToldStep(Told setpoints, Figures risk) {
    record Told(
            Instant start,
            Instant end,
            List<HubTold> hubs,
            @Nullable List<LinkTold> heatLinks,
            List<Cap> wind,
            @Nullable List<Cap> solar) {}

    record HubTold(
            String id,
            @Nullable List<UnitTold> units,
            @Nullable List<String> follows) {}

    record UnitTold(String id, double inputMw) {}

    record LinkTold(String id, double sentMw) {}

    record Cap(String id, @Nullable Double capMw) {}

    record Figures(
            String currency,
            StepPrices prices,
            List<MarginalPrices.AtHub> marginalPrices,
            List<MarginalPrices.BindingLimit> bindingLimits,
            List<HubLevels> stores,
            @Nullable List<Rated> ratings,
            @Nullable List<Fuel> fuels) {}

    record StepPrices(double export, double carbon) {}

    record HubLevels(String id, @Nullable List<StoreLevel> units) {}

    record StoreLevel(String id, double storedMwh) {}

    record Rated(
            String hub,
            String id,
            double maxInputMw,
            @Nullable Double cop) {}

    record Fuel(String id, double pricePerMwh) {}

    static ToldStep of(PublishedHour step) {
        return StoredJson.read(step.json().getBytes(StandardCharsets.UTF_8), ToldStep.class);
    }

    private static <T> Optional<T> named(@Nullable List<T> items, Function<T, String> id, String wanted) {
        return Stream.ofNullable(items)
                .flatMap(List::stream)
                .filter(item -> id.apply(item).equals(wanted))
                .findFirst();
    }

    Instant start() {
        return setpoints.start;
    }

    Instant end() {
        return setpoints.end;
    }

    double hours() {
        return StandingSetpoints.hours(start(), end());
    }

    Optional<Double> inputMw(HubUnit name) {
        return name.unit().kind() == UnitKind.HEAT_LINK
                ? named(setpoints.heatLinks, LinkTold::id, name.unit().name()).map(LinkTold::sentMw)
                : named(setpoints.hubs, HubTold::id, name.hub())
                        .flatMap(hub ->
                                named(hub.units, UnitTold::id, name.unit().name()))
                        .map(UnitTold::inputMw);
    }

    boolean follows(HubUnit name) {
        return named(setpoints.hubs, HubTold::id, name.hub())
                .map(HubTold::follows)
                .filter(units -> units.contains(name.unit().name()))
                .isPresent();
    }

    Optional<Cap> cap(String site) {
        return named(setpoints.wind, Cap::id, site).or(() -> named(setpoints.solar, Cap::id, site));
    }

    /** At the step's end. */
    Optional<Double> levelMwh(HubUnit store) {
        return named(risk.stores, HubLevels::id, store.hub())
                .flatMap(hub -> named(hub.units, StoreLevel::id, store.unit().name()))
                .map(StoreLevel::storedMwh);
    }

    /** What one more MWh would cost at a hub. */
    Optional<Double> worth(String hub, Carrier carrier) {
        return named(risk.marginalPrices, MarginalPrices.AtHub::id, hub).map(prices -> switch (carrier) {
            case ELECTRICITY -> prices.electricityPerMwh();
            case GAS -> prices.gasPerMwh();
            case HEAT -> prices.heatPerMwh();
            case OUTSIDE -> null;
        });
    }

    /** With that of its carbon. */
    Optional<Double> fuelPrice(String fuel, CarbonFactors carbon) {
        return named(risk.fuels, Fuel::id, fuel)
                .map(known -> known.pricePerMwh
                        + risk.prices.carbon / 1000 * carbon.fuelsKgPerMwh().getOrDefault(fuel, 0.0));
    }

    /** The system file's unit, as this step was planned with it. */
    Optional<Converter> asRated(String hub, Converter unit) {
        return Stream.ofNullable(risk.ratings)
                .flatMap(List::stream)
                .filter(rated ->
                        rated.hub.equals(hub) && rated.id.equals(unit.id().name()))
                .findFirst()
                .map(rated -> {
                    var derated =
                            unit.mostMw() > rated.maxInputMw ? unit.derated(rated.maxInputMw / unit.mostMw()) : unit;
                    return rated.cop == null ? derated : derated.withYields(Map.of(Carrier.HEAT, rated.cop));
                });
    }
}
