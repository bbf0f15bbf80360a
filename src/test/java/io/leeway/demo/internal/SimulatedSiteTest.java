package io.leeway.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.Status;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.operation.internal.live.StepRecord;
import io.leeway.operation.internal.live.Tally;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.Carrier;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The demo's sites against the planner and its supervision, with a new forecast in the middle of each step. */
class SimulatedSiteTest {
    private static final Instant BEGIN = Instant.parse("2026-03-10T04:00:00Z");

    @Test
    void theHeatPlantFollowsItsRealHeatUnderALimiterAndIsNotBlamed() {
        var run = new Run("heat-plant", 0, 14);

        run.assertSound();
        assertThat(run.mostTrimmedMw("ridge")).isGreaterThan(0.1);
        var estate = run.system.hubs().get(1);
        var boiler = estate.converters().get(0);
        var link = run.system.hubs().get(0).links().get(0);
        double furthestMw = 0;
        for (var load : run.read(InputMessage.Load.class)
                .filter(load -> load.id().equals(estate.id()))
                .toList()) {
            var heat = load.values().get(0);
            double madeMw = boiler.outputMw(Carrier.HEAT, run.inputMw("boiler", heat.start()))
                    + link.outputMw(Carrier.OUTSIDE, run.inputMw("main", heat.start()));
            assertThat(madeMw).isCloseTo(heat.observedHeatMw(), within(0.005));
            furthestMw = Math.max(
                    furthestMw,
                    Math.abs(madeMw
                            - run.operation
                                    .systemAt(heat.start())
                                    .hubs()
                                    .get(1)
                                    .load()
                                    .heatMw()));
        }
        assertThat(furthestMw).isGreaterThan(0.03);
    }

    @Test
    void farmsReadWhatTheirCurvesLeaveAndAreNotBlamed() {
        var run = new Run("six-hub-sun", 7, 8);

        run.assertSound();
        assertThat(run.mostTrimmedMw("wind5")).isGreaterThan(0.1);
    }

    private static final class Run implements LiveRecord.Storage {
        final EnergySystem system;
        final SimulatedSite site;
        final Operation operation;
        final LiveRecord record;
        final List<InputMessage> readings = new ArrayList<>();
        final List<String> troubles = new ArrayList<>();
        final int steps;

        Run(String example, int hoursIntoTheWeather, int steps) {
            this.steps = steps;
            system = SystemFile.parse(example + ".yaml", Examples.inDemo(example));
            site = SimulatedSite.windyAt(system, BEGIN);
            operation = new Operation(system, OperationSettings.live(Duration.ofHours(26)));
            record = new LiveRecord(operation, this);
            var grid = system.timeGrid();
            var start = Hours.after(BEGIN, hoursIntoTheWeather);
            send(site.history(Hours.after(start, -24L * 10), start));
            send(site.dayAhead(start));
            plan(start, start.minusSeconds(60));
            for (int step = 0; step < steps; step++) {
                var end = grid.after(start, 1);
                plan(start, start.plusSeconds(10));
                plan(start, start.plus(grid.length().dividedBy(2)).plusSeconds(40));
                var read = site.observations(start, end, new StatusBoard());
                readings.addAll(read);
                send(read);
                operation.monitor().update(end);
                record.update(end, () -> true);
                operation.monitor().findings(end).forEach(finding -> troubles.add(finding.reason()));
                start = end;
            }
        }

        private void send(List<InputMessage> messages) {
            for (var message : messages) {
                operation.accept(MessageJson.read(MessageJson.write(message).getBytes(StandardCharsets.UTF_8), null));
                record.heard(message);
            }
        }

        private void plan(Instant start, Instant now) {
            send(site.liveForecasts(now));
            var before = new HashMap<>(operation.schedules());
            operation
                    .plan(now, start, system.timeGrid().hours() < 1 ? 1 : 3)
                    .forEach(step -> record.revised(before.get(step.start()), step));
            var step = operation.schedules().get(start);
            if (step.status() != Status.OK) {
                troubles.addAll(step.reasons());
            }
            site.hear(new String(
                    PublishedHour.encode(start, ScheduleJson.setpoints(step), ScheduleJson.risk(step)),
                    StandardCharsets.UTF_8));
        }

        void assertSound() {
            assertThat(troubles).isEmpty();
            assertThat(operation.setAside()).isEmpty();
            var total = record.total();
            assertThat(total.hours()).isEqualTo(steps * system.timeGrid().hours());
            assertThat(total.meteredDemandHours()).isEqualTo(total.hours());
            assertThat(total.anyLimit().byPlantHours()).isZero();
            assertThat(total.anyLimit().exceedPromise()).as(total.toString()).isFalse();
        }

        <T> Stream<T> read(Class<T> type) {
            return readings.stream().filter(type::isInstance).map(type::cast);
        }

        double inputMw(String unit, Instant start) {
            return read(InputMessage.Asset.class)
                    .filter(asset -> unit.equals(asset.name()))
                    .map(asset -> asset.values().get(0))
                    .filter(value -> value.start().equals(start))
                    .findFirst()
                    .orElseThrow()
                    .observedMw();
        }

        /** Below both the wind and every cap that it had in that step. */
        double mostTrimmedMw(String id) {
            int index = system.sites().stream().map(site -> site.id()).toList().indexOf(id);
            var farm = (WindSite) system.sites().get(index);
            return read(InputMessage.WindObservation.class)
                    .filter(observation -> observation.site().equals(id))
                    .map(observation -> observation.values().get(0))
                    .mapToDouble(value ->
                            StandingSetpoints.during(operation.schedules().values(), value.start(), value.end())
                                            .stream()
                                            .mapToDouble(part -> part.others()
                                                    .sites()
                                                    .get(index)
                                                    .limitMw())
                                            .reduce(farm.powerMw(value.speedMs()), Math::min)
                                    - value.powerMw())
                    .max()
                    .orElseThrow();
        }

        @Override
        public void putStep(Instant start, StepRecord step) {}

        @Override
        public void putDay(Instant day, Tally tally) {}
    }
}
