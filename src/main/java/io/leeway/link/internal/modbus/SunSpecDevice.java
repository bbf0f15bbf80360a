package io.leeway.link.internal.modbus;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.drive.DeviceException;
import io.leeway.link.internal.meter.MeterChannel;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.MessageType;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inverter that describes its own registers. Some keep their limits in flash, so only what differs is written. */
public final class SunSpecDevice extends ModbusDevice {
    private static final int RENEWALS_PER_TIMEOUT = 3;

    private final String id;
    private final ModbusSpec.SunSpec inverter;
    private final SiteInverters site;
    private final MeterChannel power;
    private final MeterChannel curtailed;
    private final MeterChannel available;
    private @Nullable SunSpecModels models;
    private @Nullable SunSpecControls controls;
    private List<Setting> held = List.of();
    private long renewAt = System.nanoTime();

    public SunSpecDevice(
            ModbusSpec spec, ModbusSpec.SunSpec inverter, ModbusLine line, SiteInverters site, Metering metering) {
        super(line, spec.endpoint().unit());
        this.id = spec.id();
        this.inverter = inverter;
        this.site = site;
        site.rate(id, Double.NaN);
        var observed =
                Subject.wind(MessageType.WIND_OBSERVATION, inverter.site().id());
        var holds = spec.pace().readingsHold();
        power = metering.channel(id, MeterValue.of(observed, ValueField.POWER), holds);
        curtailed = metering.channel(id, MeterValue.of(observed, ValueField.CURTAILED), holds);
        available = metering.channel(
                id, MeterValue.of(Subject.asset(AssetUnit.WIND, inverter.site().id()), ValueField.AVAILABLE), holds);
    }

    @Override
    public List<SetpointValue> outputs() {
        return Stream.concat(Stream.ofNullable(inverter.cap()), Stream.ofNullable(inverter.mvarPerMw()))
                .toList();
    }

    @Override
    public boolean connect() throws DeviceException, InterruptedException {
        boolean fresh = super.connect();
        if (fresh) {
            // New firmware may have moved them.
            forgetModels();
        }
        return fresh;
    }

    private void forgetModels() {
        models = null;
        controls = null;
    }

    private SunSpecModels models() throws DeviceException, InterruptedException {
        if (models == null) {
            var found = new SunSpecModels(this::registers);
            site.rate(id, SunSpecStatus.ratedWatts(found, this::registers) / 1e6);
            models = found;
        }
        return models;
    }

    private SunSpecControls controls() throws DeviceException, InterruptedException {
        try {
            if (controls == null) {
                controls = new SunSpecControls(models(), this::registers);
            }
            return controls;
        } catch (DeviceException e) {
            forgetModels();
            throw e;
        }
    }

    @Override
    public boolean showsRivals() {
        return false;
    }

    @Override
    public boolean rivalSeen() {
        return false;
    }

    private List<Setting> limit(Instruction instruction) throws DeviceException, InterruptedException {
        var cap = inverter.cap();
        if (cap == null || instruction.of(cap).isEmpty()) {
            return List.of();
        }
        var registers = controls();
        var fallback = cap.fallback();
        var settings = new ArrayList<>(registers.reversion(
                fallback == null ? OptionalDouble.empty() : OptionalDouble.of(site.percentOf(fallback)),
                inverter.revertAfter()));
        settings.add(registers.limit(site.percentOf(instruction.of(cap).orElseThrow())));
        settings.add(registers.limitOn());
        return settings;
    }

    private List<Setting> powerFactor(Instruction instruction) throws DeviceException, InterruptedException {
        var told = inverter.mvarPerMw();
        return told == null || instruction.of(told).isEmpty()
                ? List.of()
                : controls().powerFactor(instruction.of(told).orElseThrow(), inverter.overExcited());
    }

    @Override
    List<Setting> settings(Instruction instruction) throws DeviceException, InterruptedException {
        return Stream.concat(limit(instruction).stream(), powerFactor(instruction).stream())
                .toList();
    }

    /** The limit goes first, so that it stands even if the power factor is refused. */
    @Override
    public boolean write(Instruction instruction, boolean anew) throws DeviceException, InterruptedException {
        var before = held;
        held = List.of();
        boolean changed = hold(limit(instruction));
        changed |= hold(powerFactor(instruction));
        held = settings(instruction);
        return changed && !anew && held.equals(before);
    }

    /** Writes those that differ, and then the last, which is their switch. Returns whether any did. */
    private boolean hold(List<Setting> settings) throws DeviceException, InterruptedException {
        var differing = differing(settings).keySet();
        if (!differing.isEmpty()) {
            put(Stream.concat(differing.stream(), Stream.of(settings.get(settings.size() - 1)))
                    .distinct()
                    .toList());
            requireHeld(settings);
        }
        return !differing.isEmpty();
    }

    @Override
    public void beat(Instruction instruction) throws DeviceException, InterruptedException {
        var cap = inverter.cap();
        if (cap != null && cap.fallback() != null && controls().reverts() && System.nanoTime() - renewAt >= 0) {
            put(List.of(
                    controls().limit(site.percentOf(instruction.of(cap).orElseThrow())),
                    controls().limitOn()));
            renewAt = System.nanoTime() + inverter.revertAfter().toNanos() / RENEWALS_PER_TIMEOUT;
        }
    }

    @Override
    public void read() throws DeviceException, InterruptedException {
        var status = SunSpecStatus.read(models(), this::registers);
        var problems = new ArrayList<String>();
        sample(() -> power.sample(status.watts() / 1e6), problems);
        sample(() -> curtailed.sample(status.throttled() ? 1 : 0), problems);
        sample(() -> available.sample(status.faulty() ? 0 : 1), problems);
        throwIfAny(problems);
    }
}
