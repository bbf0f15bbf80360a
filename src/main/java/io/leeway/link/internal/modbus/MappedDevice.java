package io.leeway.link.internal.modbus;

import io.leeway.link.internal.drive.DeviceException;
import io.leeway.link.internal.meter.MeterChannel;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.modbus.ModbusSpec.Metered;
import io.leeway.link.internal.modbus.ModbusSpec.Written;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.SetpointValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device whose registers the link file lists. */
public final class MappedDevice extends ModbusDevice {
    /** It fits a signed register, and is never the zero that a device starts with. */
    private static final int LAST_BEAT = Short.MAX_VALUE;

    private static final int UNKNOWN = -1;

    private final ModbusSpec.RegisterMap map;
    private final List<SetpointValue> outputs;
    private final Map<Metered, MeterChannel> channels = new LinkedHashMap<>();
    private @Nullable Instruction tried;
    private int beatSeen = UNKNOWN;
    private int beatSent = UNKNOWN;

    public MappedDevice(ModbusSpec spec, ModbusSpec.RegisterMap map, ModbusLine line, Metering metering) {
        super(line, spec.endpoint().unit());
        this.map = map;
        outputs = map.writes().stream().map(Written::value).toList();
        map.reads()
                .forEach(read -> channels.put(
                        read,
                        metering.channel(
                                spec.id() + " " + read.point()
                                        + (read.point().bit() == null
                                                ? ""
                                                : " bit " + read.point().bit()),
                                read.value(),
                                spec.pace().readingsHold())));
    }

    @Override
    public List<SetpointValue> outputs() {
        return outputs;
    }

    @Override
    public boolean showsRivals() {
        return map.heartbeat() != null;
    }

    @Override
    public boolean rivalSeen() throws DeviceException, InterruptedException {
        var heartbeat = map.heartbeat();
        if (heartbeat == null) {
            return false;
        }
        int beat = registers(heartbeat.address(), 1)[0];
        boolean foreign = beatSeen != UNKNOWN && beat != beatSeen && beat != beatSent && beat != 0;
        beatSeen = beat;
        beatSent = UNKNOWN;
        return foreign;
    }

    @Override
    List<Setting> settings(Instruction instruction) {
        return map.writes().stream()
                .flatMap(write -> instruction.of(write.value()).stream()
                        .mapToObj(value -> Setting.of(
                                write.value().label(),
                                write.point(),
                                write.point()
                                        .encode(
                                                value,
                                                write.value().bounds(),
                                                write.value().isCap()))))
                .toList();
    }

    @Override
    public boolean write(Instruction instruction, boolean anew) throws DeviceException, InterruptedException {
        var settings = settings(instruction);
        // What cannot be read back is written in every round, or a device that restarted would go without.
        var due = !instruction.sameAs(tried) || !map.readBack()
                ? settings
                : List.copyOf(differing(settings).keySet());
        tried = instruction;
        put(due);
        if (map.readBack()) {
            requireHeld(due);
        }
        return !anew && map.readBack() && !due.isEmpty();
    }

    @Override
    public void beat(Instruction instruction) throws DeviceException, InterruptedException {
        var heartbeat = map.heartbeat();
        if (heartbeat != null) {
            beatSent = beatSeen % LAST_BEAT + 1;
            put(List.of(Setting.of("the heartbeat", heartbeat, beatSent)));
        }
    }

    @Override
    public List<String> describe(Instruction instruction) throws DeviceException, InterruptedException {
        var beats = Stream.ofNullable(map.heartbeat())
                .map(point ->
                        point + (instruction.step() == null ? " stands still" : " counts up") + " (the heartbeat)");
        return Stream.concat(super.describe(instruction).stream(), beats).toList();
    }

    @Override
    public void read() throws DeviceException, InterruptedException {
        var problems = new ArrayList<String>();
        var found = read(channels.keySet().stream().map(Metered::point).toList(), problems);
        channels.forEach((read, channel) -> {
            int[] words = found.get(read.point());
            if (words != null) {
                boolean missing =
                        read.missing() != null && read.point().scaled(1).decode(words) == read.missing();
                sample(
                        missing
                                ? channel::sampleNothing
                                : () -> channel.sample(read.point().decode(words)),
                        problems);
            }
        });
        throwIfAny(problems);
    }
}
