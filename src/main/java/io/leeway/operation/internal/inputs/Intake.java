package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.Intervals;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.uncertainty.internal.sources.HeatByWeather;
import io.leeway.wind.Reading;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes one checked message apart into the store. */
public final class Intake {
    private final InputStore inputs;
    private final FeederMap feeders;
    private final Instant issuedAt;
    private final Intervals intervals;

    private Intake(InputStore inputs, FeederMap feeders, InputMessage message) {
        this.inputs = inputs;
        this.feeders = feeders;
        issuedAt = message.issuedAt();
        intervals = new Intervals(message, inputs.history().timeGrid());
    }

    public static void take(InputMessage message, EnergySystem system, InputStore inputs, FeederMap feeders) {
        inputs.heard(Feed.of(message), message.issuedAt());
        var intake = new Intake(inputs, feeders, message);
        if (message instanceof InputMessage.WindForecast forecast) {
            forecast.values()
                    .forEach(value -> intake.forecast(
                            forecast.site(), value.start(), intake.intervals.end(value), intake.reading(value)));
        } else if (message instanceof InputMessage.WindObservation seen) {
            seen.values().forEach(value -> intake.observe(seen.site(), value, intake.reading(value)));
        } else if (message instanceof InputMessage.Load load) {
            load.values().forEach(value -> intake.take(load, value));
        } else if (message instanceof InputMessage.Price price) {
            price.values().forEach(intake::take);
        } else if (message instanceof InputMessage.Asset asset && Assets.inHub(asset.unit())) {
            var unit = Assets.unitOf(system, asset);
            asset.values().forEach(value -> intake.take(unit.id().at(asset.id()), inMwh(value, unit)));
        } else if (message instanceof InputMessage.Asset asset) {
            asset.values().forEach(value -> intake.take(asset, value));
        }
    }

    private Reading reading(InputMessage.WindValue value) {
        return new Reading(issuedAt, value.speedMs(), value.powerMw(), value.curtailed());
    }

    private void forecast(String key, Instant start, Instant end, Reading reading) {
        inputs.putHistory(key, start, end, inputs.history().withForecast(key, start, end, reading));
    }

    private void observe(String key, InputMessage.Value when, Reading reading) {
        var end = intervals.endOfReading(when);
        inputs.putHistory(key, when.start(), end, inputs.history().withObservation(key, when.start(), end, reading));
    }

    private void put(Series series, InputMessage.Value when, @Nullable Double value) {
        inputs.put(series, when.start(), intervals.end(when), issuedAt, value);
    }

    private void putReading(Series series, InputMessage.Value when, @Nullable Double value) {
        inputs.put(series, when.start(), intervals.endOfReading(when), issuedAt, value);
    }

    private void take(InputMessage.PriceValue value) {
        put(FedQuantity.PEAK_SO_FAR.at(""), value, value.peakSoFarMw());
        put(FedQuantity.IMPORT_PRICE.at(""), value, value.importPerMwh());
        put(FedQuantity.EXPORT_PRICE.at(""), value, value.exportPerMwh());
        put(FedQuantity.GAS_PRICE.at(""), value, value.gasPerMwh());
        put(FedQuantity.CARBON_PRICE.at(""), value, value.carbonPerTonne());
        put(FedQuantity.IMPORT_FEE.at(""), value, value.importFeePerMwh());
        temperature(value, value.temperatureC());
        value.fuels().forEach((fuel, price) -> put(FedQuantity.FUEL_PRICE.at(fuel), value, price));
    }

    private void take(InputMessage.Load load, InputMessage.LoadValue value) {
        var id = load.id();
        temperature(value, value.temperatureC());
        switch (load.place()) {
            case HUB -> {
                electric(DemandPoint.active(DemandPoint.Place.HUB, id), value);
                demand(DemandPoint.heatOf(id), value, value.heatMw(), value.observedHeatMw());
            }
            case BUS -> electric(DemandPoint.active(DemandPoint.Place.BUS, id), value);
            case GAS_NODE -> put(FedQuantity.NODE_GAS.at(id), value, value.gasMw());
            case FEEDER -> {
                var feeder = DemandPoint.active(DemandPoint.Place.FEEDER, id);
                putReading(FedQuantity.OBSERVED_IMPORT.at(id), value, value.observedImportMw());
                demand(
                        feeder,
                        value,
                        value.scale() != null
                                ? value.scale()
                                : share(value.electricityMw(), id, ElectricNetwork.Load::activeMw),
                        value.observedScale() != null
                                ? value.observedScale()
                                : share(value.observedElectricityMw(), id, ElectricNetwork.Load::activeMw));
                demand(
                        feeder.reactivePart(),
                        value,
                        share(value.reactiveMvar(), id, ElectricNetwork.Load::reactiveMvar),
                        share(value.observedReactiveMvar(), id, ElectricNetwork.Load::reactiveMvar));
            }
        }
    }

    /** Its history is kept from the start, since a heat meter's may be sent long after it. */
    private void temperature(InputMessage.Value when, @Nullable Double temperatureC) {
        put(FedQuantity.TEMPERATURE.at(""), when, temperatureC);
        if (temperatureC != null) {
            forecast(
                    HeatByWeather.TEMPERATURE,
                    when.start(),
                    intervals.end(when),
                    Reading.power(issuedAt, temperatureC));
        }
    }

    private void electric(DemandPoint point, InputMessage.LoadValue value) {
        demand(point, value, value.electricityMw(), value.observedElectricityMw());
        demand(point.reactivePart(), value, value.reactiveMvar(), value.observedReactiveMvar());
    }

    /** A demand has a history from its first reading on, which begins with the forecasts that are still kept. */
    private void demand(
            DemandPoint point, InputMessage.Value when, @Nullable Double forecast, @Nullable Double observed) {
        var series = FedQuantity.forecastOf(point);
        var key = point.historyKey();
        if (observed != null) {
            if (!inputs.history().keys().contains(key)) {
                for (var kept : inputs.of(series).all()) {
                    forecast(
                            key,
                            kept.start(),
                            kept.end(),
                            Reading.power(kept.issued().issuedAt(), kept.value()));
                }
            }
            observe(key, when, Reading.power(issuedAt, observed));
        }
        put(series, when, forecast);
        if (forecast != null && inputs.history().keys().contains(key)) {
            forecast(key, when.start(), intervals.end(when), Reading.power(issuedAt, forecast));
        }
    }

    private @Nullable Double share(
            @Nullable Double total, String feeder, ToDoubleFunction<ElectricNetwork.Load> power) {
        return total == null ? null : total / feeders.total(feeder, power);
    }

    private void take(InputMessage.Asset asset, InputMessage.AssetValue value) {
        var id = asset.id();
        boolean site = asset.unit() == AssetUnit.WIND;
        var available = switch (asset.unit()) {
            case WIND -> FedQuantity.WIND_AVAILABLE;
            case LINE -> FedQuantity.LINE_AVAILABLE;
            case LIMITER -> FedQuantity.LIMITER_AVAILABLE;
            default -> FedQuantity.TAP_CHANGER_AVAILABLE;
        };
        put(available.at(id), value, value.available());
        put(FedQuantity.IMPORT_MAX.at(id), value, value.importMaxMw());
        put(FedQuantity.EXPORT_MAX.at(id), value, value.exportMaxMw());
        order(FedQuantity.SITE_ORDER.at(id), value);
        put(FedQuantity.WIND_REACTIVE.at(id), value, value.reactiveAvailable());
        put(FedQuantity.TAP_POSITION.at(id), value, value.tapPosition());
        if (site && value.available() != null) {
            var end = intervals.end(value);
            inputs.putHistory(
                    id,
                    value.start(),
                    end,
                    inputs.history().withAvailability(id, value.start(), end, issuedAt, value.available()));
        }
    }

    private static InputMessage.AssetValue inMwh(InputMessage.AssetValue value, Unit unit) {
        return unit instanceof Storage storage && value.storedPercent() != null && value.storedMwh() == null
                ? value.withStoredMwh(storage.store().capacityMwh() * value.storedPercent() / 100)
                : value;
    }

    private void take(HubUnit unit, InputMessage.AssetValue value) {
        put(FedQuantity.UNIT_AVAILABLE.of(unit), value, value.available());
        put(FedQuantity.UNIT_COP.of(unit), value, value.cop());
        put(FedQuantity.UNIT_LEVEL.of(unit), value, value.storedMwh());
        put(FedQuantity.UNIT_REACTIVE.of(unit), value, value.reactiveAvailable());
        if (value.observedMw() != null) {
            putReading(FedQuantity.UNIT_OBSERVED.of(unit), value, value.observedMw());
        }
        order(FedQuantity.UNIT_ORDER.of(unit), value);
    }

    private void order(Series series, InputMessage.AssetValue value) {
        if (value.fixedMw() != null) {
            put(series, value, value.fixedMw());
        } else if (value.mode() != null) {
            put(
                    series,
                    value,
                    switch (value.mode()) {
                        case ON -> FedQuantity.ORDER_TO_RUN;
                        case OFF -> 0.0;
                        case AUTO -> FedQuantity.ORDER_LIFTED;
                    });
        }
    }
}
