package io.leeway.operation;

import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.operation.internal.live.StepRecord;
import io.leeway.operation.internal.live.Tally;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A system that is given as text and lives on a simulated clock, with its live record. Messages are JSON with single quotes. */
final class Live {
    static final Instant NOON = Instant.parse("2026-01-05T12:00:00Z");

    static final String PLATE = """
            id: live
            stepMinutes: 15
            prices: {import: 100, export: 60, gas: 40}
            electricity:
              baseKv: 20
              grid: {bus: station, exportMaxMw: 3}
              lines: [{id: L, from: station, to: site, rOhm: 0, xOhm: 0, limitMw: 20}]
            """;

    private final Map<String, byte[]> storedInputs = new HashMap<>();
    private final Map<Instant, StepRecord> storedSteps = new HashMap<>();
    private String text;
    private int messages;
    Operation operation;
    LiveRecord record;
    Instant now = NOON;
    int hours = 2;

    Live(String text) {
        this.text = text;
        open();
    }

    /** These keys behind a line with no losses. */
    static Live onPlate(String keys) {
        return new Live(PLATE + keys);
    }

    private void open() {
        operation = new Operation(SystemFile.parse("live.yaml", text), OperationSettings.OFFLINE);
        record = new LiveRecord(operation, new LiveRecord.Storage() {
            @Override
            public void putStep(Instant start, StepRecord step) {
                storedSteps.compute(start, (key, before) -> step);
            }

            @Override
            public void putDay(Instant day, Tally tally) {}
        });
    }

    /** From the stored forms alone, and with the file edited. */
    void restart(UnaryOperator<String> edit) {
        operation
                .takeChangedInputs()
                .forEach((key, page) -> storedInputs.compute(key, (same, before) -> page.length == 0 ? null : page));
        var schedules =
                operation.schedules().values().stream().map(StoredJson::write).toList();
        text = edit.apply(text);
        open();
        storedInputs.forEach(operation::restoreInputs);
        schedules.forEach(json -> operation.restoreSchedule(StoredJson.read(json, HourSchedule.class)));
        storedSteps
                .values()
                .forEach(step -> record.restoreStep(StoredJson.read(StoredJson.write(step), StepRecord.class)));
    }

    Instant step(int fromNow) {
        var grid = operation.system().timeGrid();
        return grid.after(grid.startOf(now), fromNow);
    }

    /** For the steps from {@code from} until {@code until}, counted from the one under way. */
    Live send(String type, String subject, int from, int until, String fields) {
        var json = "{'type':'%s','system':'live',%s'issuedAt':'%s','values':[{'start':'%s','end':'%s',%s}]}"
                .formatted(
                        type,
                        subject.isEmpty() ? "" : subject + ",",
                        now.plusMillis(++messages % 1000),
                        step(from),
                        step(until),
                        fields);
        var message = MessageJson.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), null);
        operation.accept(message);
        record.heard(message);
        return this;
    }

    Live unit(String id, int from, int until, String fields) {
        return send("asset", "'hub':'works','unit':'" + id + "'", from, until, fields);
    }

    /** Of the step that has just ended. */
    Live read(String unit, double mw) {
        return unit(unit, -1, 0, "'observedMw':" + mw);
    }

    Live readLevel(String store, double mwh) {
        return unit(store, 0, 1, "'storedMwh':" + mwh);
    }

    Live readFarm(double mw) {
        return send("wind-observation", "'site':'farm'", -1, 0, "'powerMw':" + mw);
    }

    Live turn() {
        now = step(1);
        return this;
    }

    Live after(Duration time) {
        now = now.plus(time);
        return this;
    }

    /** Returns the step under way. */
    HourSchedule plan() {
        var before = new HashMap<>(operation.schedules());
        operation.plan(now, step(0), hours).forEach(after -> record.revised(before.get(after.start()), after));
        return at(0);
    }

    HourSchedule at(int fromNow) {
        return operation.schedules().get(step(fromNow));
    }

    Tally total() {
        record.update(now, () -> true);
        return record.total();
    }

    static double mw(HourSchedule step, String unit) {
        return Centre.told(step, unit, "inputMw");
    }

    static Double cap(HourSchedule step) {
        return step.plan().setpoints().sites().get(0).capMw();
    }
}
