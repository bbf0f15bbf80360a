package io.leeway.link.internal.drive;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.Instruction.Mode;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.link.internal.state.FollowRules;
import io.leeway.link.internal.state.StoredSchedule;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serves one device in rounds: write, read back, feed the heartbeat, read the meters. The heartbeat comes only straight after the
 * device was seen to hold the setpoints of a step that has not ended.
 */
public final class Driver implements Worker.Job {
    /** A beat that is sent any closer to a step's end might arrive after it. */
    private static final Duration IN_FLIGHT = Duration.ofMillis(200);

    private static final double NOTABLE_SHARE = 1e-3;

    /** What the drivers of one link share. */
    public record Shared(StoredSchedule schedule, FollowRules rules, Metering metering, LinkContext context) {}

    private final String id;
    private final Device device;
    private final Pace pace;
    private final Turn turn;
    private final Shared shared;
    private final LinkContext context;
    private final Vitals vitals;
    private final Counter rounds;
    private final Counter failedWrites;
    private final Counter overwritten;
    private final Counter clamped;
    private volatile DriverState state = DriverState.IDLE;
    private @Nullable Instruction written;
    private boolean mayHoldSetpoints;

    public Driver(String id, Device device, Pace pace, Turn turn, Shared shared) {
        this.id = id;
        this.device = device;
        this.pace = pace;
        this.turn = turn;
        this.shared = shared;
        context = shared.context;
        vitals = context.watch("device", id);
        rounds = context.counter("device.rounds", "Rounds in which nothing failed", "device", id);
        failedWrites = context.counter(
                "device.writes.failed", "Rounds in which it could not be given its setpoints", "device", id);
        overwritten = context.counter(
                "device.overwritten", "Times that something else had changed a setpoint in it", "device", id);
        clamped = context.counter("device.clamped", "Setpoints that had to be brought within a rating", "device", id);
        context.states("device.state", "What the link is doing with it", DriverState.class, this::state, "device", id);
    }

    public DriverState state() {
        return state;
    }

    Duration reportAfter() {
        return pace.reportAfter();
    }

    Stream<Subject> plant() {
        return device.outputs().stream()
                .flatMap(output -> Stream.ofNullable(output.item().asset()))
                .distinct();
    }

    @Override
    public Duration round() throws InterruptedException {
        long began = System.nanoTime();
        var problems = new ArrayList<String>();
        try {
            if (device.connect()) {
                written = null;
                turn.reconnected();
            }
            drive().ifPresent(problems::add);
        } catch (DeviceException e) {
            problems.add(String.valueOf(e.getMessage()));
            failed();
        }
        try {
            if (device.connected()) {
                device.read();
            }
        } catch (DeviceException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        if (problems.isEmpty()) {
            rounds.increment();
            vitals.works();
        } else {
            vitals.fails(String.join("; ", problems));
        }
        return pause(began);
    }

    private Duration pause(long began) {
        var pause = pace.every().minusNanos(System.nanoTime() - began);
        var step = written == null ? null : written.step();
        return step == null
                ? pause
                : Collections.min(List.of(
                        pause,
                        Duration.between(context.clock.instant(), step.end()).plusMillis(1)));
    }

    private void failed() {
        written = null;
        var mode = shared.schedule.now().mode();
        if (!device.takesSetpoints() || context.dryRun() || mode == Mode.ADVISORY || mode == Mode.STARTING) {
            state = DriverState.IDLE;
        } else if (turn.last() != Turn.Verdict.ANOTHER_LINKS) {
            state = DriverState.FAILING;
            failedWrites.increment();
        }
    }

    /** Returns what is wrong although nothing has failed. */
    private Optional<String> drive() throws DeviceException, InterruptedException {
        if (!device.takesSetpoints()) {
            return Optional.empty();
        }
        var verdict = context.dryRun() ? Turn.Verdict.OURS : turn.of(device);
        if (verdict != Turn.Verdict.OURS) {
            written = null;
            mayHoldSetpoints = false;
            state = verdict == Turn.Verdict.WATCHING ? DriverState.IDLE : DriverState.STANDBY;
            return Optional.of("another link drives it, so this one stands by")
                    .filter(any -> state == DriverState.STANDBY);
        }
        var standing = shared.schedule.now();
        var lacking = device.outputs().stream()
                .filter(output -> standing.mode() == Mode.FOLLOWING
                        && standing.planned(output).isEmpty())
                .findFirst()
                .map(output -> "the setpoints have no " + output.label() + "; has the daemon another system file?");
        var instruction = lacking.map(reason -> Instruction.without(Mode.FALLBACK, reason))
                .orElse(standing);
        if (context.dryRun()) {
            preview(instruction);
        } else if (instruction.mode() == Mode.FOLLOWING || instruction.mode() == Mode.FALLBACK) {
            write(instruction);
            beat(instruction);
        } else {
            withdraw(instruction.reason());
            state = DriverState.IDLE;
        }
        return lacking;
    }

    private void write(Instruction instruction) throws DeviceException, InterruptedException {
        boolean anew = !instruction.sameAs(written);
        boolean following = instruction.mode() == Mode.FOLLOWING;
        mayHoldSetpoints |= following;
        if (device.write(instruction, anew)) {
            overwritten.increment();
        }
        written = instruction;
        mayHoldSetpoints = following;
        state = following ? DriverState.FOLLOWING : DriverState.FALLBACK;
        if (anew) {
            device.outputs()
                    .forEach(output ->
                            instruction.of(output).ifPresent(value -> noteWritten(output, value, instruction)));
        }
    }

    private void noteWritten(SetpointValue output, double value, Instruction instruction) {
        double planned = instruction.planned(output).orElse(value);
        if (Math.abs(planned - value)
                        > NOTABLE_SHARE
                                * (output.bounds().most() - output.bounds().least())
                && !(output.isCap() && planned > value)) {
            clamped.increment();
            context.log.warn(vitals.name() + ": " + output.label() + " is planned at " + Bounds.print(planned)
                    + " but takes " + output.bounds() + ", so " + Bounds.print(value) + " was written");
        }
        if (output.isCap()) {
            shared.metering.capped(output.item().id(), value / output.factor(), instruction.mode() == Mode.FOLLOWING);
        }
    }

    private void beat(Instruction instruction) throws DeviceException, InterruptedException {
        var step = instruction.step();
        if (step != null
                && instruction.sameAs(shared.schedule.now())
                && step.covers(context.clock.instant().plus(IN_FLIGHT))) {
            device.beat(instruction);
        }
    }

    /** Setpoints that nobody will renew are not left in the device. */
    private void withdraw(String reason) throws DeviceException, InterruptedException {
        if (mayHoldSetpoints) {
            write(Instruction.without(Mode.FALLBACK, reason));
        }
        written = null;
    }

    private void preview(Instruction instruction) throws DeviceException, InterruptedException {
        if (!instruction.sameAs(written) && instruction.mode() != Mode.STARTING) {
            var lines = instruction.mode() == Mode.ADVISORY ? List.of("nothing") : device.describe(instruction);
            lines.forEach(
                    line -> context.preview("would write to " + id + ": " + line + " (" + instruction.words() + ")"));
            written = instruction;
        }
    }

    @Override
    public void finish() {
        try {
            if (mayHoldSetpoints && shared.rules.onStop() == FollowRules.OnStop.FALLBACK) {
                device.connect();
                if (turn.of(device) == Turn.Verdict.OURS) {
                    withdraw("the link has stopped");
                    context.log.info(vitals.name() + " has been given its fallback");
                }
            }
        } catch (DeviceException e) {
            context.log.warn(vitals.name() + " could not be given its fallback: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            device.close();
            turn.release();
        }
    }
}
