package io.leeway.link.internal.meter;

import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.state.StateFolder;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.MessageCheck;
import io.leeway.system.Site;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.Supervision;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers every device's samples, keeps them over a restart, and sends the readings of each interval as it ends. */
public final class Metering implements Worker.Job {
    private static final String FILE = "meters.json";
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration BETWEEN_SAVES = Duration.ofSeconds(10);

    /** A site that passes its cap for a moment was not held by it, however long it stood there otherwise. */
    private static final double ABOVE_THE_CAP = -1e9;

    private record Stored(Map<String, Map<Long, MeterChannel.Sum>> channels, Map<String, Announcements.Said> said) {
        Stored {
            channels = Map.copyOf(channels);
            said = Map.copyOf(said);
        }
    }

    private record Cap(double mw, boolean planned) {}

    private record CapSensor(Site site, Quantity power, MeterChannel flag) {}

    private final StateFolder folder;
    private final Uplink uplink;
    private final TimeGrid intervals;
    private final LinkContext context;
    private final MessageCheck check;
    private final Stored stored;
    private final Announcements announcements;
    private final Map<String, Quantity> quantities = new LinkedHashMap<>();
    private final List<CapSensor> capSensors = new ArrayList<>();
    private final Map<String, Cap> caps = new ConcurrentHashMap<>();
    private Instant savedAt = Instant.MIN;

    public Metering(StateFolder folder, Uplink uplink, TimeGrid intervals, LinkContext context) {
        this.intervals = intervals;
        this.folder = folder;
        this.uplink = uplink;
        this.context = context;
        check = new MessageCheck(context.system);
        stored =
                folder.read(FILE, Stored.class).filter(any -> !context.dryRun()).orElse(new Stored(Map.of(), Map.of()));
        announcements = new Announcements(stored.said, uplink, context.system, intervals);
    }

    /** All channels are made before the first round. {@code point} tells it from the others of its quantity. */
    public MeterChannel channel(String point, MeterValue value, Duration holds) {
        var channel = new MeterChannel(point, value, holds, stored.channels, check, context);
        var quantity = quantities.computeIfAbsent(value.label(), label -> new Quantity(new ArrayList<>()));
        quantity.channels().add(channel);
        if (value.field() == ValueField.POWER && quantity.channels().size() == 1 && !context.dryRun()) {
            var flag = channel("its cap", MeterValue.of(value.subject(), ValueField.CURTAILED), holds);
            value.site(context.system).ifPresent(site -> capSensors.add(new CapSensor(site, quantity, flag)));
        }
        return channel;
    }

    /** Notes the cap that a site has been given. The daemon knows a planned one, but not a fallback. */
    public void capped(String site, double mw, boolean planned) {
        caps.put(site, new Cap(mw, planned));
    }

    @Override
    public Duration round() {
        var now = context.clock.instant();
        capSensors.forEach(sensor -> sensor.flag.sample(heldByCap(sensor, now)));
        boolean sent = sendEnded(now);
        sent |= announcements.review(quantities.values(), now);
        if (sent || Duration.between(savedAt, now).abs().compareTo(BETWEEN_SAVES) > 0) {
            save(now);
        }
        return PAUSE;
    }

    private double heldByCap(CapSensor sensor, Instant now) {
        var cap = caps.get(sensor.site.id());
        var powerMw = sensor.power.at(now);
        double toleranceMw = Supervision.USUAL.capToleranceShare() * sensor.site.ratedMw();
        // At a planned cap of nothing, a lull would pass for obedience.
        if (cap == null
                || powerMw.isEmpty()
                || cap.mw > sensor.site.ratedMw() - toleranceMw
                || (cap.planned && cap.mw <= toleranceMw)) {
            return 0;
        }
        double aboveMw = powerMw.getAsDouble() - cap.mw;
        return aboveMw > toleranceMw ? ABOVE_THE_CAP : aboveMw >= -toleranceMw ? 1 : 0;
    }

    private boolean sendEnded(Instant now) {
        long present = MeterChannel.slotOf(intervals.startOf(now));
        if (channels().allMatch(channel -> channel.slots(now).headMap(present).isEmpty())) {
            return false;
        }
        var bySubject = quantities.values().stream()
                .collect(
                        Collectors.groupingBy(each -> each.value().subject(), LinkedHashMap::new, Collectors.toList()));
        var messages = bySubject.entrySet().stream()
                .flatMap(place -> StepReadings.of(place.getKey(), place.getValue(), intervals, now, context).stream())
                .toList();
        if (!uplink.offer(messages)) {
            return false;
        }
        channels().forEach(channel -> channel.forgetBefore(present));
        return true;
    }

    private Stream<MeterChannel> channels() {
        return quantities.values().stream().flatMap(quantity -> quantity.channels().stream());
    }

    private void save(Instant now) {
        savedAt = now;
        if (!quantities.isEmpty()) {
            var sums = new TreeMap<String, Map<Long, MeterChannel.Sum>>();
            channels().forEach(channel -> sums.put(channel.key, channel.slots(now)));
            folder.tryToWrite(FILE, StoredJson.write(new Stored(sums, announcements.said())));
        }
    }

    @Override
    public void finish() {
        save(context.clock.instant());
    }
}
