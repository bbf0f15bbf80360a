package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.system.ElectricNetwork;
import io.leeway.wind.Reading;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes a checked message apart into facts. */
public final class Intake {
    private final InputStore inputs;
    private final FeederMap feeders;

    public Intake(InputStore inputs, FeederMap feeders) {
        this.inputs = inputs;
        this.feeders = feeders;
    }

    public void take(InputMessage message) {
        var at = message.issuedAt();
        inputs.heard(Feed.of(message), at);
        if (message instanceof InputMessage.WindForecast forecast) {
            var site = forecast.site();
            forecast.values()
                    .forEach(v -> inputs.putWind(
                            site, v.start(), inputs.wind().withForecast(site, v.start(), reading(at, v))));
        } else if (message instanceof InputMessage.WindObservation observation) {
            var site = observation.site();
            observation
                    .values()
                    .forEach(v -> inputs.putWind(
                            site, v.start(), inputs.wind().withObservation(site, v.start(), reading(at, v))));
        } else if (message instanceof InputMessage.Load load) {
            load.values().forEach(value -> take(load, value));
        } else if (message instanceof InputMessage.Price price) {
            for (var value : price.values()) {
                inputs.put(FedQuantity.IMPORT_PRICE.at(""), value.start(), at, value.importPerMwh());
                inputs.put(FedQuantity.EXPORT_PRICE.at(""), value.start(), at, value.exportPerMwh());
                inputs.put(FedQuantity.GAS_PRICE.at(""), value.start(), at, value.gasPerMwh());
                inputs.put(FedQuantity.CARBON_PRICE.at(""), value.start(), at, value.carbonPerTonne());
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
                inputs.put(FedQuantity.HUB_ELECTRICITY.at(id), start, at, value.electricityMw());
                inputs.put(FedQuantity.HUB_REACTIVE.at(id), start, at, value.reactiveMvar());
                inputs.put(FedQuantity.HUB_HEAT.at(id), start, at, value.heatMw());
            }
            case BUS -> {
                inputs.put(FedQuantity.BUS_ELECTRICITY.at(id), start, at, value.electricityMw());
                inputs.put(FedQuantity.BUS_REACTIVE.at(id), start, at, value.reactiveMvar());
            }
            case GAS_NODE -> inputs.put(FedQuantity.NODE_GAS.at(id), start, at, value.gasMw());
            case FEEDER -> {
                var scale = value.scale() != null
                        ? value.scale()
                        : share(value.electricityMw(), id, ElectricNetwork.Load::activeMw);
                inputs.put(FedQuantity.FEEDER_SCALE.at(id), start, at, scale);
                inputs.put(
                        FedQuantity.FEEDER_REACTIVE_SCALE.at(id),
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
        var level = asset.unit() == AssetUnit.BATTERY ? FedQuantity.BATTERY_LEVEL : FedQuantity.HEAT_STORE_LEVEL;
        inputs.put(FedQuantity.availabilityOf(asset.unit()).at(id), start, at, value.available());
        inputs.put(FedQuantity.COP.at(id), start, at, value.cop());
        inputs.put(level.at(id), start, at, value.storedMwh());
        if (asset.unit() == AssetUnit.WIND && value.available() != null) {
            inputs.putWind(id, start, inputs.wind().withAvailability(id, start, at, value.available()));
        }
    }
}
