package io.leeway.daemon.internal.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.leeway.dispatch.HourPlan;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * The stored forms of a hub, its setpoints and its stores' levels. Each has a field for each of the first six kinds of unit,
 * which every release reads. It lists the units as well only where those fields cannot say it all.
 */
public final class StoredUnits extends SimpleModule {
    private static final long serialVersionUID = 1;

    public StoredUnits() {
        store(Hub.class, StoredHub.class, StoredHub::of, StoredHub::opened);
        store(HubSetpoint.class, StoredSetpoint.class, StoredSetpoint::of, StoredSetpoint::opened);
        store(HourPlan.StoreLevels.class, StoredLevels.class, StoredLevels::of, StoredLevels::opened);
    }

    private <T, S> void store(Class<T> type, Class<S> form, Function<T, S> write, Function<S, T> read) {
        addSerializer(type, new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider serializers) throws IOException {
                serializers.defaultSerializeValue(write.apply(value), out);
            }
        });
        addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return read.apply(context.readValue(in, form));
            }
        });
    }

    private record StoredHub(
            String id,
            String bus,
            @Nullable String gasNode,
            Hub.Load load,
            Hub.@Nullable Chp chp,
            Hub.@Nullable HeatPump heatPump,
            Hub.@Nullable Boiler boiler,
            @Nullable Store heatStore,
            @Nullable Store battery,
            Hub.@Nullable PowerToGas powerToGas,
            @JsonInclude(Include.NON_NULL) @With @Nullable Listed units,
            @JsonInclude(Include.NON_NULL) @Nullable List<UnitId> follows) {
        record Listed(List<Converter> converters, List<Storage> stores) {}

        static StoredHub of(Hub hub) {
            var named = new StoredHub(
                    hub.id(),
                    hub.bus(),
                    hub.gasNode(),
                    hub.load(),
                    hub.chp(),
                    hub.heatPump(),
                    hub.boiler(),
                    hub.heatStore(),
                    hub.battery(),
                    hub.powerToGas(),
                    null,
                    hub.follows());
            return named.opened().equals(hub) ? named : named.withUnits(new Listed(hub.converters(), hub.stores()));
        }

        Hub opened() {
            var hub = units == null
                    ? new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas)
                    : new Hub(
                            id,
                            bus,
                            gasNode,
                            load,
                            Stream.<Unit>concat(units.converters.stream(), units.stores.stream())
                                    .toList());
            return hub.withFollows(follows);
        }
    }

    private record StoredSetpoint(
            String id,
            double chpGasMw,
            double heatPumpPowerMw,
            double boilerGasMw,
            double heatStoreMw,
            double batteryMw,
            double powerToGasMw,
            double heatRejectedMw,
            double chpMvar,
            double batteryMvar,
            @JsonInclude(Include.NON_NULL) @With @Nullable List<UnitSetpoint> units) {
        static StoredSetpoint of(HubSetpoint told) {
            var named = new StoredSetpoint(
                    told.id(),
                    told.chpGasMw(),
                    told.heatPumpPowerMw(),
                    told.boilerGasMw(),
                    told.heatStoreMw(),
                    told.batteryMw(),
                    told.powerToGasMw(),
                    told.heatRejectedMw(),
                    told.chpMvar(),
                    told.batteryMvar(),
                    null);
            return named.opened().equals(told) ? named : named.withUnits(told.units());
        }

        HubSetpoint opened() {
            return units != null
                    ? new HubSetpoint(id, units)
                    : new HubSetpoint(
                            id,
                            chpGasMw,
                            heatPumpPowerMw,
                            boilerGasMw,
                            heatStoreMw,
                            batteryMw,
                            powerToGasMw,
                            heatRejectedMw,
                            chpMvar,
                            batteryMvar);
        }
    }

    private record StoredLevels(
            String hub,
            @Nullable Double heatStoreMwh,
            @Nullable Double batteryMwh,
            @JsonInclude(Include.NON_NULL) @With @Nullable List<Level> units) {
        record Level(UnitId unit, double mwh) {}

        static StoredLevels of(HourPlan.StoreLevels levels) {
            var named = new StoredLevels(levels.hub(), levels.heatStoreMwh(), levels.batteryMwh(), null);
            return named.opened().equals(levels)
                    ? named
                    : named.withUnits(levels.byUnit().entrySet().stream()
                            .map(level -> new Level(level.getKey(), level.getValue()))
                            .toList());
        }

        HourPlan.StoreLevels opened() {
            return units == null
                    ? new HourPlan.StoreLevels(hub, heatStoreMwh, batteryMwh)
                    : new HourPlan.StoreLevels(hub, units.stream().collect(Collectors.toMap(Level::unit, Level::mwh)));
        }
    }
}
