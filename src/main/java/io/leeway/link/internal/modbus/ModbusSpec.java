package io.leeway.link.internal.modbus;

import io.leeway.link.internal.drive.Pace;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.system.Site;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Modbus device as the link file describes it. */
public record ModbusSpec(String id, Endpoint endpoint, Pace pace, Layout layout) {
    public sealed interface Layout {
        boolean isWritten();
    }

    /** {@code readBack} is false for a device whose setpoints cannot be read. */
    public record RegisterMap(
            @Nullable ModbusPoint heartbeat, List<Written> writes, List<Metered> reads, boolean readBack)
            implements Layout {
        @Override
        public boolean isWritten() {
            return !writes.isEmpty();
        }
    }

    public record Written(SetpointValue value, ModbusPoint point) {}

    /** {@code missing} is the count by which the device says that it has no value */
    public record Metered(
            MeterValue value, ModbusPoint point, @Nullable Double missing) {}

    /**
     * An inverter that is all or a part of a site.
     *
     * @param cap in MW; absent if the inverter is only read
     * @param mvarPerMw absent if it is told none
     * @param overExcited the sign of model 123's power factor while it feeds in reactive power, which makers do not agree on
     */
    public record SunSpec(
            Site site,
            @Nullable SetpointValue cap,
            @Nullable SetpointValue mvarPerMw,
            Duration revertAfter,
            Sign overExcited)
            implements Layout {
        @Override
        public boolean isWritten() {
            return cap != null || mvarPerMw != null;
        }
    }

    public enum Sign {
        UNKNOWN,
        POSITIVE,
        NEGATIVE
    }
}
