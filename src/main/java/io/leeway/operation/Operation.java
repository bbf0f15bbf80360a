package io.leeway.operation;

import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.InputPage;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.Intake;
import io.leeway.operation.internal.inputs.PageCodec;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.revision.Effort;
import io.leeway.operation.internal.revision.Outlooks;
import io.leeway.operation.internal.revision.Replanner;
import io.leeway.operation.internal.revision.StandingPlan;
import io.leeway.operation.internal.screening.SystemScreen;
import io.leeway.operation.internal.steps.MonthPeak;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.StepFiller;
import io.leeway.operation.internal.steps.StoreLevels;
import io.leeway.operation.internal.steps.VoltageControls;
import io.leeway.operation.internal.supervision.Finding;
import io.leeway.operation.internal.supervision.PlantMonitor;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.sources.Uncertainties;
import io.leeway.wind.WindHistory;
import io.leeway.wind.WindModel;
import java.time.Instant;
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
    /** What a reading puts in doubt is soon overtaken by the next, so it is a reason only for so many steps. */
    private static final int STEPS_IN_DOUBT = 4;

    private final EnergySystem system;
    private final OperationSettings settings;
    private final MessageCheck check;
    private final FeederMap feeders;
    private final InputStore inputs;
    private final TimeGrid grid;
    private final StandingPlan plan;
    private final PlantMonitor monitor;
    private final NavigableMap<Instant, HourSchedule> standing;
    private List<Fallback> faults = List.of();
    private Effort effort;

    public Operation(EnergySystem system, OperationSettings settings) {
        this.system = system;
        this.settings = settings;
        effort = new Effort(settings.searchTime(), true);
        check = new MessageCheck(system);
        feeders = new FeederMap(system.electricity());
        grid = system.timeGrid();
        var schedules = new TreeMap<Instant, HourSchedule>();
        standing = Collections.unmodifiableNavigableMap(schedules);
        inputs = new InputStore(system, new SystemScreen(system, feeders, standing));
        plan = new StandingPlan(system, feeders, inputs, schedules);
        monitor = new PlantMonitor(system, inputs, standing, plan.source());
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
        monitor.heard(message);
        Intake.take(HubHeight.of(message, system.wind()), system, inputs, feeders);
        return inputs.updates() != before;
    }

    /** Prepares, solves and commits, and returns the new revisions. */
    public List<HourSchedule> plan(Instant now, Instant first, int hours) {
        return prepare(now, first, hours).solve().stream()
                .flatMap(decision -> commitAll(decision.schedule(), decision.changed(), now).stream())
                .toList();
    }

    /** For Leeway's own use. */
    public void spend(Effort onEachPlan) {
        effort = onEachPlan;
    }

    /** Quickly gathers what it takes to plan so many hours from the step at {@code first}, which must not have ended. */
    public Round prepare(Instant now, Instant first, int hours) {
        return prepareSteps(now, first, grid.stepsIn(hours));
    }

    /** As {@link #prepare}, for a number of steps. */
    public Round prepareSteps(Instant now, Instant first, int steps) {
        if (steps < 1 || !first.equals(grid.startOf(first)) || first.isBefore(grid.startOf(now))) {
            throw new IllegalArgumentException("Cannot plan " + steps + " steps from " + first + " at " + now);
        }
        var oldest = Hours.after(Hours.startOf(now), -InputStore.HOURS_KEPT);
        new MonthPeak(system, inputs, standing).carryPast(oldest, first, now);
        inputs.forget(oldest, WindHistory.windowStart(system.wind(), now));
        plan.forgetBefore(oldest);

        monitor.update(now);
        var carried = plan.source().into(first, now);
        var overdue = overdue(carried.stores(), first, now);
        var findings = monitor.findings(now);
        var open = IntStream.range(0, steps)
                .mapToObj(step -> plan.source().open(grid.after(first, step), now, reasons(findings, step, overdue)))
                .toList();
        var intoFirst = carried.withStores(carried.stores().makingUp(monitor.lostMwh(), open));
        var ages = new HashMap<String, Long>();
        for (var site : system.sites()) {
            ages.computeIfAbsent(site.id(), id -> inputs.ageHours(new Feed(MessageType.WIND_FORECAST, id), now));
        }
        var planned = open.stream().collect(Collectors.toMap(OpenStep::start, OpenStep::asFed));
        var model = WindModel.fit(
                system, inputs.believedHistory(), now, settings.unfed(), start -> planned.getOrDefault(start, system));
        var outlooks = new Outlooks(open, model, settings.wind(), ages);
        return new Round(
                new Replanner(open, intoFirst, plan.source().into(grid.after(first, 1), now), now, outlooks, effort),
                steps);
    }

    private static List<Fallback> reasons(List<Finding> findings, int step, List<Fallback> overdue) {
        return Stream.concat(
                        findings.stream()
                                .filter(finding ->
                                        step < STEPS_IN_DOUBT || finding.kind() == Finding.Kind.NOT_FOLLOWING)
                                .map(finding -> new Fallback(finding.reason(), null)),
                        overdue.stream())
                .toList();
    }

    /** The feeds that should have spoken by now. When this changes, so does the status of the steps. */
    public List<String> overdue(Instant now) {
        var first = grid.startOf(now);
        return overdue(StoreLevels.at(first, system, inputs, standing), first, now).stream()
                .map(Fallback::what)
                .toList();
    }

    private List<Fallback> overdue(StoreLevels intoFirst, Instant first, Instant now) {
        var stale = new ArrayList<>(faults);
        stale.addAll(intoFirst.late(inputs, Hours.startOf(now.minus(settings.levelGrace())), first, now));
        var limit = settings.staleAfter();
        for (var site : system.sites()) {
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

    /** Lets a decision stand, and returns its new revision if it makes one. A step that has ended is never revised. */
    public Optional<HourSchedule> commit(Decision decision, Instant now) {
        return commit(decision.schedule(), decision.changed(), now);
    }

    /** As {@link #commit(Decision, Instant)}, for a caller that does not want to hold on to the decision's samples. */
    public Optional<HourSchedule> commit(HourSchedule schedule, boolean changed, Instant now) {
        return commitAll(schedule, changed, now).stream().reduce((earlier, later) -> later);
    }

    /**
     * As {@link #commit}, but returns every new revision, in the order in which to publish them. Where the system's steps
     * have changed, the decision's own comes after those that cut short or withdraw the schedules that it overlaps.
     */
    public List<HourSchedule> commitAll(HourSchedule schedule, boolean changed, Instant now) {
        return plan.commit(schedule, changed, now);
    }

    /**
     * Notes that a step could not be planned. Its last good plan, if it has one, stands and is marked degraded, after the least
     * change by which it obeys the step's orders and outages.
     */
    public Optional<HourSchedule> fail(Instant start, String cause, Instant now) {
        return plan.fail(start, cause, now);
    }

    /** For Leeway's own cadence and status. */
    public PlantMonitor monitor() {
        return monitor;
    }

    /** For Leeway's own use: the readings that cannot be, by meter. */
    public List<SetAside.OfMeter> setAside() {
        return inputs.setAside();
    }

    /** For Leeway's own desk. */
    public InputStore inputs() {
        return inputs;
    }

    /** For Leeway's own cadence. */
    public StandingPlan standingPlan() {
        return plan;
    }

    /**
     * The highest revision of each step, back to two days before the latest plan. After a change to longer steps, some are
     * {@linkplain HourSchedule#withdrawn withdrawn}.
     */
    public NavigableMap<Instant, HourSchedule> schedules() {
        return standing;
    }

    /** The system with one step's loads, prices and ratings as now known, and the stores as in the system file. */
    public EnergySystem systemAt(Instant start) {
        return plan.source().filled(start, StepFiller.Demand.FORECAST);
    }

    /** As {@link #systemAt}, with each demand that was metered in that step at its reading. */
    public EnergySystem meteredSystemAt(Instant start) {
        return plan.source().filled(start, StepFiller.Demand.METERED);
    }

    /** Whether a step's plan depends on the setpoints of the step before, so that rounds must be committed in turn. */
    public boolean stepsFollowEachOther() {
        return system.couplesSteps() || VoltageControls.in(system);
    }

    /** The demands that have a meter, as far as the history shows. */
    public List<DemandPoint> meteredPoints() {
        return Uncertainties.meteredPoints(system, inputs.history().keys());
    }

    /** Of the wind and solar sites, and of the metered demands, without the readings that cannot be. */
    public WindHistory windHistory() {
        return inputs.believedHistory();
    }

    /** When each feed last issued a message. A feed is retired when the system no longer has what it speaks of. */
    public Map<Feed, Instant> lastIssued() {
        return inputs.lastIssued().entrySet().stream()
                .filter(feed -> check.knows(feed.getKey()))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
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
        plan.restore(schedule);
    }

    /** Lets the revisions of a step whose schedule was lost go on from the last one that may have been published. */
    public void continueRevisions(Instant start, int last) {
        plan.continueRevisions(start, last);
    }

    /** Degrades every step that is planned from now on for these reasons, in the place of any given before. */
    public void degrade(List<String> reasons) {
        faults = reasons.stream().map(reason -> new Fallback(reason, null)).toList();
    }
}
