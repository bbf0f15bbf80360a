package io.leeway.link.internal.modbus;

import io.leeway.link.internal.drive.DeviceException;
import io.leeway.link.internal.modbus.ModbusDevice.Setting;
import io.leeway.link.internal.point.Bounds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The registers that limit an inverter's power and set its power factor: those of model 704, or else of model 123. */
final class SunSpecControls {
    private static final Bounds PERCENT = Bounds.between(0, 100);

    /** The offsets of the points that both models have. */
    private record Offsets(
            int limit, int limitOn, int limitFactor, int powerFactor, int powerFactorOn, int powerFactorFactor) {}

    private static final Offsets DER = new Offsets(15, 14, 54, 59, 2, 53);
    private static final Offsets IMMEDIATE = new Offsets(5, 9, 23, 10, 14, 24);
    private static final int DER_REVERSION = 16;
    private static final int DER_REVERSION_ON = 17;
    private static final int DER_REVERSION_SECONDS = 18;
    private static final int IMMEDIATE_TIMEOUT = 7;
    private static final int IMMEDIATE_POWER_FACTOR_TIMEOUT = 12;

    private final int address;
    private final Offsets at;
    private final int[] found;

    SunSpecControls(SunSpecModels models, SunSpecModels.Registers device) throws DeviceException, InterruptedException {
        var model = models.first(704, 123)
                .orElseThrow(() -> new DeviceException(
                        "it has neither of the SunSpec models 704 and 123, so it cannot be capped"));
        address = model.address();
        at = model.id() == 704 ? DER : IMMEDIATE;
        found = device.read(address, Math.max(at.powerFactor + 1, at.powerFactorFactor) + 1);
        if (Double.isNaN(SunSpecModels.scale(found[at.limitFactor]))) {
            throw new DeviceException("its SunSpec model " + model.id() + " gives no scale factor for the power limit");
        }
    }

    /** Whether it goes to a limit of our choice when it is no longer renewed. */
    boolean reverts() {
        return at.equals(DER)
                && found[DER_REVERSION] != SunSpecModels.UNIMPLEMENTED
                && found[DER_REVERSION_SECONDS] != SunSpecModels.UNIMPLEMENTED;
    }

    /** Writing it starts the reversion timer again. */
    Setting limit(double percent) {
        return percent("WMaxLimPct", at.limit, percent);
    }

    /** Many inverters take a new limit only when this is written after it. */
    Setting limitOn() {
        return word("the limit's switch", at.limitOn, 1);
    }

    /** What goes before the limit. When model 123's timer runs out it lifts the limit, so that timer is switched off. */
    List<Setting> reversion(OptionalDouble percent, Duration after) {
        if (!reverts()) {
            return at.equals(DER) ? List.of() : noTimeout(IMMEDIATE_TIMEOUT);
        }
        var timer = ModbusPoint.register(address + DER_REVERSION_SECONDS, RegisterType.UINT32);
        var settings = new ArrayList<Setting>();
        percent.ifPresent(fallback -> settings.add(percent("WMaxLimPctRvrt", DER_REVERSION, fallback)));
        if (percent.isPresent() && found[DER_REVERSION_ON] != SunSpecModels.UNIMPLEMENTED) {
            settings.add(word("WMaxLimPctEnaRvrt", DER_REVERSION_ON, 1));
        }
        settings.add(Setting.of(
                "WMaxLimPctRvrtTms", timer, timer.encode(percent.isEmpty() ? 0 : (double) after.toSeconds())));
        return settings;
    }

    /** The power factor, with its switch last. */
    List<Setting> powerFactor(double mvarPerMw, ModbusSpec.Sign overExcited) throws DeviceException {
        double scale = SunSpecModels.scale(found[at.powerFactorFactor]);
        if (!(scale < 1)) {
            throw new DeviceException("the site is told reactive power, but the inverter takes no power factor");
        } else if (at.equals(IMMEDIATE) && overExcited == ModbusSpec.Sign.UNKNOWN) {
            throw new DeviceException(
                    "makers differ on the sign of model 123's power factor, so give sunspec.overExcited from the inverter's manual");
        }
        // Rounded towards one, which asks for less reactive power.
        int counts = (int) Math.min(Short.MAX_VALUE, Math.ceil(1 / Math.hypot(1, mvarPerMw) / scale - 1e-9));
        var on = word("the power factor's switch", at.powerFactorOn, 1);
        if (at.equals(DER)) {
            return List.of(
                    Setting.of(
                            "PFWInj, with its excitation",
                            ModbusPoint.register(address + at.powerFactor, RegisterType.UINT32),
                            counts,
                            mvarPerMw < 0 ? 1 : 0),
                    on);
        }
        var point = ModbusPoint.register(address + at.powerFactor, RegisterType.INT16);
        boolean positive = mvarPerMw == 0 || (mvarPerMw > 0) == (overExcited == ModbusSpec.Sign.POSITIVE);
        return Stream.concat(
                        noTimeout(IMMEDIATE_POWER_FACTOR_TIMEOUT).stream(),
                        Stream.of(Setting.of("OutPFSet", point, point.encode(positive ? counts : -counts)), on))
                .toList();
    }

    private List<Setting> noTimeout(int offset) {
        return found[offset] == SunSpecModels.UNIMPLEMENTED ? List.of() : List.of(word("no timeout", offset, 0));
    }

    private Setting percent(String label, int offset, double percent) {
        var point = ModbusPoint.register(address + offset, RegisterType.UINT16)
                .scaled(SunSpecModels.scale(found[at.limitFactor]));
        return Setting.of(label, point, point.encode(percent, PERCENT, true));
    }

    private Setting word(String label, int offset, int value) {
        return Setting.of(label, ModbusPoint.register(address + offset, RegisterType.UINT16), value);
    }
}
