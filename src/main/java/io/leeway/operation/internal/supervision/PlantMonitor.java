package io.leeway.operation.internal.supervision;

import io.leeway.operation.Feed;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Intervals;
import io.leeway.operation.Messages;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.steps.StepSource;
import io.leeway.system.EnergySystem;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps what the readings show of one system's plant and meters. Not safe for several threads. */
public final class PlantMonitor {
    /** For so long a reading that was set aside is a reason. */
    private static final Duration LATELY = Duration.ofHours(1);

    private final Evidence evidence;
    private final StepSource source;
    private final ImportGaps gaps;
    private final TrimmedReadings trimmed;

    /** By the hub, site or tap changer that messages name. */
    private final Map<String, List<Verdict>> verdicts = new LinkedHashMap<>();

    /** A note from before the system file was edited must not go on acting unseen. */
    private final List<Verdict> noLongerJudged = new ArrayList<>();

    private final Map<HubUnit, Store> stores;
    private final Map<HubUnit, StoreDrift> drifts = new LinkedHashMap<>();
    private final Map<FedQuantity.Series, Finding> trips = new HashMap<>();
    private final Set<String> unjudged = new HashSet<>();
    private Instant judgedStep = Instant.MIN;
    private long updates;

    public PlantMonitor(
            EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing, StepSource source) {
        evidence = new Evidence(system, inputs, standing);
        this.source = source;
        gaps = new ImportGaps(evidence, source);
        trimmed = new TrimmedReadings(evidence, source);
        var rules = system.supervision();
        stores = rules.advisory() ? Map.of() : system.stores();
        boolean units = !rules.advisory() && rules.toleranceShare() < 1;
        boolean caps = !rules.advisory() && rules.capToleranceShare() < 1;
        for (var hub : system.hubs()) {
            for (var unit : hub.units()) {
                var samples = new UnitSamples(evidence, hub, unit);
                var fallsShort = new UnitWatch.FallsShort(samples);
                watch(hub.id(), ReachWatch.ofUnit(fallsShort), !rules.advisory());
                watch(hub.id(), fallsShort, units);
                watch(
                        hub.id(),
                        unit.kind().stores() ? new UnitWatch.GoesItsOwnWay(samples) : new UnitWatch.RunsAbove(samples),
                        units);
            }
        }
        system.electricity().grids().forEach(grid -> watchTap(grid.bus(), grid.tapChanger() != null, units));
        system.electricity().branches().stream()
                .filter(branch -> branch.taps() != null)
                .forEach(branch -> watchTap(branch.id(), branch.takesSetting(), units));
        for (var site : system.sites()) {
            var cap = new CapWatch(evidence, site);
            watch(site.id(), ReachWatch.ofSite(cap), !rules.advisory());
            watch(site.id(), cap, caps && site.curtailable());
        }
    }

    private void watchTap(String id, boolean told, boolean judged) {
        var tap = new TapWatch(evidence, id);
        watch(id, ReachWatch.ofTap(tap), told && !evidence.rules().advisory());
        watch(id, tap, told && judged);
    }

    private void watch(String id, Watch watch, boolean judged) {
        (judged ? verdicts.computeIfAbsent(id, unused -> new ArrayList<>()) : noLongerJudged)
                .add(new Verdict(watch, evidence));
    }

    /** On the meters that there are now. */
    public MeteredReplay replay() {
        return new MeteredReplay(evidence, source);
    }

    /** Takes a checked message before it is stored. */
    public void heard(InputMessage message) {
        if (message instanceof InputMessage.Asset asset) {
            var intervals = new Intervals(asset, evidence.grid());
            for (var verdict : verdicts.getOrDefault(asset.id(), List.of())) {
                if (speaksOf(asset, verdict.watch().availability())) {
                    asset.values().forEach(value -> verdict.heard(value, intervals.end(value), asset.issuedAt()));
                }
            }
        }
        if (!(message instanceof InputMessage.WindForecast || message instanceof InputMessage.Price)) {
            unjudged.add(Feed.of(message).id());
            Messages.starts(message).stream().min(Comparator.naturalOrder()).ifPresent(first -> {
                gaps.forgetFrom(first);
                trimmed.heardOf(first);
            });
        }
    }

    private boolean speaksOf(InputMessage.Asset asset, FedQuantity.Series availability) {
        return switch (availability.quantity()) {
            case WIND_AVAILABLE -> asset.unit() == InputMessage.AssetUnit.WIND;
            case TAP_CHANGER_AVAILABLE -> asset.unit() == InputMessage.AssetUnit.TAP_CHANGER;
            default ->
                Assets.inHub(asset.unit())
                        && Assets.unitOf(evidence.system(), asset).id().equals(availability.unit());
        };
    }

    /** Judges the readings that have come. Returns whether some plant is now to be planned otherwise. */
    public boolean update(Instant now) {
        boolean turned = !evidence.grid().startOf(now).equals(judgedStep);
        if (!turned && unjudged.isEmpty()) {
            return false;
        }
        judgedStep = evidence.grid().startOf(now);
        Predicate<String> due = id -> turned || unjudged.contains(id);
        trimmed.mark(now, step -> replay().fits(step));
        boolean changed = false;
        for (var verdict : noLongerJudged) {
            changed |= verdict.lift(now, note -> true);
        }
        noLongerJudged.clear();
        for (var ofOne : verdicts.entrySet()) {
            for (var verdict : due.test(ofOne.getKey()) ? ofOne.getValue() : List.<Verdict>of()) {
                changed |= verdict.judge(now) || (turned && verdict.retry(now));
                trips.compute(
                        verdict.watch().notes(),
                        (same, before) -> verdict.trip(now).orElse(null));
            }
        }
        stores.forEach((name, store) -> {
            if (due.test(name.hub())) {
                drifts.compute(
                        name,
                        (same, before) ->
                                StoreDrift.of(evidence, name, store, now).orElse(null));
            }
        });
        unjudged.clear();
        updates++;
        return changed;
    }

    /** Grows whenever the findings may have changed. */
    public long updates() {
        return updates;
    }

    /** What each store that is far below its planned level is to make up. */
    public Map<HubUnit, Double> lostMwh() {
        return drifts.values().stream()
                .filter(StoreDrift::farBelow)
                .collect(Collectors.toMap(StoreDrift::name, StoreDrift::lostMwh));
    }

    /** As of the last {@link #update}, the gravest first. */
    public List<Finding> findings(Instant now) {
        return Stream.of(
                        verdicts.values().stream()
                                .flatMap(List::stream)
                                .flatMap(verdict -> verdict.finding(now).stream()),
                        trips.values().stream().sorted(Comparator.comparing(Finding::subject)),
                        stores.keySet().stream()
                                .flatMap(name -> Stream.ofNullable(drifts.get(name)))
                                .flatMap(drift -> drift.finding().stream()),
                        gaps.lasting(now).stream(),
                        evidence.inputs().setAside().stream()
                                .map(SetAside.OfMeter::latest)
                                .filter(latest -> latest.end().plus(LATELY).isAfter(now))
                                .map(latest -> new Finding(
                                        Finding.Kind.SET_ASIDE, latest.meter(), latest.start(), latest.reason())))
                .flatMap(ofKind -> ofKind)
                .toList();
    }
}
