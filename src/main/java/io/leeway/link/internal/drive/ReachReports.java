package io.leeway.link.internal.drive;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.InputMessage;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the daemon which plant takes its setpoints, from the states of all the devices that serve it. */
public final class ReachReports implements Worker.Job {
    private static final Duration PAUSE = Duration.ofMillis(250);

    /** Plant that was without its setpoints for less than this has nothing to be excused for. */
    private static final Duration BRIEFLY = Duration.ofMinutes(1);

    /** A device may take the zero of a unit that is planned as out, and refuse all else. Each relapse makes it wait longer. */
    private static final Duration FIRST_PROBATION = Duration.ofMinutes(1);

    private static final Duration LONGEST_PROBATION = Duration.ofHours(1);

    private final Map<Subject, Plant> plant = new LinkedHashMap<>();
    private final Uplink uplink;
    private final LinkContext context;

    private static final class Plant {
        final List<Driver> drivers = new ArrayList<>();

        /** Absent until this process has said anything. */
        @Nullable
        Boolean said;

        Instant saidAt = Instant.MIN;
        Duration probation = Duration.ZERO;
        Instant workedAt;
        Instant failedAt = Instant.MIN;
        Instant followedAt = Instant.MIN;
        boolean resumed;
        boolean failedBefore;

        Plant(Instant now) {
            workedAt = now;
        }

        boolean all(DriverState... states) {
            return drivers.stream().allMatch(driver -> List.of(states).contains(driver.state()));
        }

        Optional<Boolean> news(Instant now, TimeGrid grid) {
            var patience = drivers.stream()
                    .filter(driver -> driver.state() == DriverState.FAILING)
                    .map(Driver::reportAfter)
                    .min(Comparator.naturalOrder());
            if (patience.isPresent()) {
                failedAt = now;
                boolean lasts = !now.isBefore(workedAt.plus(patience.get()));
                return Optional.of(false)
                        .filter(any -> lasts && (!Boolean.FALSE.equals(said) || saidAt.isBefore(grid.startOf(now))));
            }
            workedAt = now;
            if (all(DriverState.FOLLOWING)) {
                resumed |= now.isAfter(followedAt.plus(BRIEFLY));
                followedAt = now;
            }
            boolean due =
                    Boolean.FALSE.equals(said) ? !now.isBefore(failedAt.plus(probation)) : said == null || resumed;
            return Optional.of(true).filter(any -> due && all(DriverState.FOLLOWING, DriverState.FALLBACK));
        }

        void say(boolean takesSetpoints, Instant now) {
            if (!takesSetpoints && Boolean.TRUE.equals(said)) {
                boolean relapse = failedBefore && now.isBefore(saidAt.plus(LONGEST_PROBATION));
                var longer = probation.isZero() ? FIRST_PROBATION : probation.multipliedBy(2);
                probation = relapse ? Collections.min(List.of(longer, LONGEST_PROBATION)) : Duration.ZERO;
            }
            failedBefore = !takesSetpoints || Boolean.FALSE.equals(said);
            said = takesSetpoints;
            saidAt = now;
            resumed = false;
        }
    }

    public ReachReports(List<Driver> drivers, Uplink uplink, LinkContext context) {
        this.uplink = uplink;
        this.context = context;
        var now = context.clock.instant();
        drivers.forEach(driver -> driver.plant()
                .forEach(subject -> plant.computeIfAbsent(subject, any -> new Plant(now))
                        .drivers
                        .add(driver)));
    }

    @Override
    public Duration round() {
        var now = context.clock.instant();
        var grid = context.system.timeGrid();
        var news = new LinkedHashMap<Plant, Boolean>();
        var messages = new ArrayList<InputMessage>();
        plant.forEach((subject, one) -> one.news(now, grid).ifPresent(takes -> {
            news.put(one, takes);
            var entry = new Subject.Entry(
                    grid.startOf(now),
                    grid.after(grid.startOf(now), 1),
                    Map.of(ValueField.TAKES_SETPOINTS, takes ? 1.0 : 0.0));
            messages.add(subject.message(context.system.id(), now, List.of(entry)));
        }));
        if (uplink.offer(messages)) {
            news.forEach((one, takes) -> one.say(takes, now));
        }
        return PAUSE;
    }
}
