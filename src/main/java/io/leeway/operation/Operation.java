package io.leeway.operation;

import io.leeway.dispatch.Dispatcher;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.InputPage;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.Intake;
import io.leeway.operation.internal.inputs.PageCodec;
import io.leeway.operation.internal.revision.Revisions;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.StepFiller;
import io.leeway.operation.internal.steps.StepValues;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindHistory;
import io.leeway.wind.WindModel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs one system: messages and a clock in, revised schedules out. Not safe for several threads, though a {@link Round}
 * may be solved elsewhere.
 *
 * <pre>{@code
 * var operation = new Operation(system, OperationSettings.OFFLINE);
 * messages.forEach(operation::accept);
 * List<HourSchedule> revised = operation.plan(now, Hours.startOf(now), 24);
 * }</pre>
 */
public final class Operation {

    private final EnergySystem system;
    private final OperationSettings settings;
    private final MessageCheck check;
    private final FeederMap feeders;
    private final InputStore inputs = new InputStore();
    private final Intake intake;
    private final long equipment;
    private final NavigableMap<Instant, HourSchedule> standing = new TreeMap<>();

    public Operation(EnergySystem system, OperationSettings settings) {
        this.system = system;
        this.settings = settings;
        check = new MessageCheck(system);
        feeders = new FeederMap(system.electricity());
        intake = new Intake(inputs, feeders);
        equipment = equipmentOf(system);
    }

    public EnergySystem system() {
        return system;
    }

    /**
     * Takes a message in. Dates are not judged here: give only what is known by the time of the next plan.
     *
     * @return whether it told anything new
     * @throws io.leeway.system.BadInputException if it does not fit the system, in which case none of it is taken
     */
    public boolean accept(InputMessage message) {
        check.check(message);
        long before = inputs.updates();
        intake.take(message);
        return inputs.updates() != before;
    }

    /** Prepares, solves and commits, and returns the new revisions. */
    public List<HourSchedule> plan(Instant now, Instant first, int hours) {
        return prepare(now, first, hours).solve().stream()
                .flatMap(decision -> commit(decision, now).stream())
                .toList();
    }

    /** Quickly gathers what it takes to plan the hours from {@code first}, which must not have ended by {@code now}. */
    public Round prepare(Instant now, Instant first, int hours) {
        if (hours < 1 || !first.equals(Hours.startOf(first)) || first.isBefore(Hours.startOf(now))) {
            throw new IllegalArgumentException("Cannot plan " + hours + " hours from " + first + " at " + now);
        }
        var oldest = Hours.after(Hours.startOf(now), -InputStore.HOURS_KEPT);
        inputs.forget(oldest, WindHistory.windowStart(system.wind(), now));
        standing.headMap(oldest).clear();

        var intoFirst = Carryover.into(first, system, inputs, standing);
        var everyHour = overdue(intoFirst, first, now);
        var open = IntStream.range(0, hours)
                .mapToObj(hour -> open(Hours.after(first, hour), now, everyHour))
                .toList();
        var ages = new HashMap<String, Long>();
        for (var site : system.wind().sites()) {
            ages.computeIfAbsent(site.id(), id -> inputs.ageHours(new Feed(MessageType.WIND_FORECAST, id), now));
        }
        var model = WindModel.fit(system.wind(), inputs.wind(), now, settings.unfed());
        int samples = Dispatcher.samplesNeeded(system.risk());
        var intoSecond = Carryover.into(Hours.after(first, 1), system, inputs, standing);
        return new Round(
                open, now, intoFirst, intoSecond, start -> settings.wind().outlook(model, start, samples), ages);
    }

    private OpenStep open(Instant start, Instant now, List<Fallback> everyHour) {
        var values = new StepValues(inputs, start, now);
        var filled = new StepFiller(system, feeders, values).fill();
        var fallbacks =
                Stream.concat(everyHour.stream(), values.fallbacks().stream()).toList();
        return new OpenStep(start, filled, fallbacks, equipment ^ values.inService(), standing.get(start));
    }

    /** The feeds that should have spoken by now. When this changes, so does the status of the hours. */
    public List<String> overdue(Instant now) {
        var first = Hours.startOf(now);
        return overdue(Carryover.into(first, system, inputs, standing), first, now).stream()
                .map(Fallback::what)
                .toList();
    }

    private List<Fallback> overdue(Carryover intoFirst, Instant first, Instant now) {
        var stale =
                new ArrayList<>(intoFirst.late(inputs, Hours.startOf(now.minus(settings.levelGrace())), first, now));
        var limit = settings.staleAfter();
        for (var site : system.wind().sites()) {
            for (var type : List.of(MessageType.WIND_FORECAST, MessageType.WIND_OBSERVATION)) {
                var feed = new Feed(type, site.id());
                var issued = inputs.lastIssued().get(feed);
                if (limit != null && issued != null && issued.plus(limit).isBefore(now)) {
                    stale.add(new Fallback(
                            site.id() + ": the " + type.label() + " feed is silent", inputs.ageHours(feed, now)));
                }
            }
        }
        return stale;
    }

    /** Lets a decision stand, and returns its new revision if it makes one. An hour that has ended is never revised. */
    public Optional<HourSchedule> commit(Decision decision, Instant now) {
        return commit(decision.schedule(), decision.changed(), now);
    }

    /** As {@link #commit(Decision, Instant)}, for a caller that does not want to hold on to the decision's samples. */
    public Optional<HourSchedule> commit(HourSchedule schedule, boolean changed, Instant now) {
        var before = standing.get(schedule.start());
        if (!now.isBefore(schedule.end())) {
            return Optional.empty();
        } else if (!changed && before != null) {
            standing.put(before.start(), Revisions.judgedOn(before, schedule.basis()));
            return Optional.empty();
        }
        var revised = Revisions.issued(
                schedule, now.truncatedTo(ChronoUnit.SECONDS), before == null ? 1 : before.revision() + 1);
        standing.put(revised.start(), revised);
        for (var cap : revised.plan().setpoints().wind()) {
            inputs.putWind(cap.id(), revised.start(), inputs.wind().withCap(cap.id(), revised.start(), cap.capMw()));
        }
        return Optional.of(revised);
    }

    /** Notes that an hour could not be planned. Its last good plan, if it has one, stands and is marked degraded. */
    public Optional<HourSchedule> fail(Instant start, String cause, Instant now) {
        var last = standing.get(start);
        return last == null || cause.equals(last.failure())
                ? Optional.empty()
                : commit(Revisions.failed(last, cause), true, now);
    }

    /** The highest revision of each hour, back to two days before the latest plan. */
    public NavigableMap<Instant, HourSchedule> schedules() {
        return Collections.unmodifiableNavigableMap(standing);
    }

    /** The system with one hour's loads, prices and ratings as now known, and the stores as in the system file. */
    public EnergySystem systemAt(Instant start) {
        return open(start, start, List.of()).system();
    }

    public WindHistory windHistory() {
        return inputs.wind();
    }

    /** When each feed last issued a message. */
    public Map<Feed, Instant> lastIssued() {
        return inputs.lastIssued();
    }

    /** The stored form of the inputs that changed since the last call, by key. An empty value is to be deleted. */
    public Map<String, byte[]> takeChangedInputs() {
        return inputs.takeChanged().stream()
                .collect(Collectors.toMap(InputPage::key, page -> PageCodec.encode(inputs, page)));
    }

    /** Puts back a value of {@link #takeChangedInputs}. */
    public void restoreInputs(String key, byte[] stored) {
        PageCodec.decode(inputs, InputPage.parse(key), stored);
    }

    /** Puts back a value of {@link #schedules}. */
    public void restoreSchedule(HourSchedule schedule) {
        standing.put(schedule.start(), schedule);
    }

    /** All that decides which setpoints are possible, as against what they must supply and what they cost. */
    private static long equipmentOf(EnergySystem system) {
        var digest = new Digest()
                .addText(system.risk())
                .addText(system.electricity().withLoads(List.of()))
                .addText(system.gas().withLoads(List.of()));
        system.hubs().forEach(hub -> digest.addText(hub.withLoad(new Hub.Load(0, 0, 0))));
        system.wind()
                .sites()
                .forEach(site -> digest.addText(List.of(site.id(), site.bus(), site.ratedMw(), site.curtailable())));
        return digest.value();
    }
}
