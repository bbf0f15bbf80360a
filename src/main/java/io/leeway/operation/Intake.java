package io.leeway.operation;

import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.system.ElectricNetwork;
import io.leeway.wind.Reading;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes a checked message apart into facts. */
final class Intake {
    private final Facts facts;
    private final Feeders feeders;

    Intake(Facts facts, Feeders feeders) {
        this.facts = facts;
        this.feeders = feeders;
    }

    void take(InputMessage message) {
        var at = message.issuedAt();
        facts.heard(Feed.of(message), at);
        if (message instanceof InputMessage.WindForecast forecast) {
            var site = forecast.site();
            forecast.values()
                    .forEach(v ->
                            facts.putWind(site, v.start(), facts.wind().withForecast(site, v.start(), reading(at, v))));
        } else if (message instanceof InputMessage.WindObservation observation) {
            var site = observation.site();
            observation
                    .values()
                    .forEach(v -> facts.putWind(
                            site, v.start(), facts.wind().withObservation(site, v.start(), reading(at, v))));
        } else if (message instanceof InputMessage.Load load) {
            load.values().forEach(value -> take(load, value));
        } else if (message instanceof InputMessage.Price price) {
            for (var value : price.values()) {
                facts.put(Quantity.IMPORT_PRICE.at(""), value.start(), at, value.importPerMwh());
                facts.put(Quantity.EXPORT_PRICE.at(""), value.start(), at, value.exportPerMwh());
                facts.put(Quantity.GAS_PRICE.at(""), value.start(), at, value.gasPerMwh());
                facts.put(Quantity.CARBON_PRICE.at(""), value.start(), at, value.carbonPerTonne());
            }
        } else if (message instanceof InputMessage.Asset asset) {
            asset.values().forEach(value -> take(asset, value));
        }
    }

    private static Reading reading(Instant issuedAt, InputMessage.WindValue value) {
        return new Reading(issuedAt, value.speedMs(), value.powerMw(), value.curtailed());
    }

    private void take(InputMessage.Load load, InputMessage.LoadValue value) {
        var id = load.id();
        var start = value.start();
        var at = load.issuedAt();
        switch (load.place()) {
            case HUB -> {
                facts.put(Quantity.HUB_ELECTRICITY.at(id), start, at, value.electricityMw());
                facts.put(Quantity.HUB_REACTIVE.at(id), start, at, value.reactiveMvar());
                facts.put(Quantity.HUB_HEAT.at(id), start, at, value.heatMw());
            }
            case BUS -> {
                facts.put(Quantity.BUS_ELECTRICITY.at(id), start, at, value.electricityMw());
                facts.put(Quantity.BUS_REACTIVE.at(id), start, at, value.reactiveMvar());
            }
            case GAS_NODE -> facts.put(Quantity.NODE_GAS.at(id), start, at, value.gasMw());
            case FEEDER -> {
                var scale = value.scale() != null
                        ? value.scale()
                        : share(value.electricityMw(), id, ElectricNetwork.Load::activeMw);
                facts.put(Quantity.FEEDER_SCALE.at(id), start, at, scale);
                facts.put(
                        Quantity.FEEDER_REACTIVE_SCALE.at(id),
                        start,
                        at,
                        share(value.reactiveMvar(), id, ElectricNetwork.Load::reactiveMvar));
            }
        }
    }

    private @Nullable Double share(
            @Nullable Double total, String feeder, ToDoubleFunction<ElectricNetwork.Load> power) {
        return total == null ? null : total / feeders.total(feeder, power);
    }

    private void take(InputMessage.Asset asset, InputMessage.AssetValue value) {
        var id = asset.id();
        var start = value.start();
        var at = asset.issuedAt();
        var level = asset.unit() == AssetUnit.BATTERY ? Quantity.BATTERY_LEVEL : Quantity.HEAT_STORE_LEVEL;
        facts.put(Quantity.availabilityOf(asset.unit()).at(id), start, at, value.available());
        facts.put(Quantity.COP.at(id), start, at, value.cop());
        facts.put(level.at(id), start, at, value.storedMwh());
        if (asset.unit() == AssetUnit.WIND && value.available() != null) {
            facts.putWind(id, start, facts.wind().withAvailability(id, start, at, value.available()));
        }
    }
}
