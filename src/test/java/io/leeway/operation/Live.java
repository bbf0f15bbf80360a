package io.leeway.operation;

import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.internal.desk.Desk;
import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Quote;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.operation.internal.live.StepRecord;
import io.leeway.operation.internal.live.Tally;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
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
    Desk desk;
    final List<Event> events = new ArrayList<>();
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
        desk = new Desk(operation, events::add);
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
        var before = operation;
        var state = StoredJson.write(desk.state());
        text = edit.apply(text);
        open();
        copy(before, operation);
        desk.restore(StoredJson.read(state, Desk.State.class));
        storedSteps
                .values()
                .forEach(step -> record.restoreStep(StoredJson.read(StoredJson.write(step), StepRecord.class)));
    }

    private Operation copy(Operation from, Operation into) {
        from.takeChangedInputs()
                .forEach((key, page) -> storedInputs.compute(key, (same, before) -> page.length == 0 ? null : page));
        storedInputs.forEach(into::restoreInputs);
        from.schedules()
                .values()
                .forEach(step -> into.restoreSchedule(StoredJson.read(StoredJson.write(step), HourSchedule.class)));
        return into;
    }

    Quote quote(String unit, int from, int until, String fields) {
        return Quote.of(
                () -> copy(operation, new Operation(operation.system(), OperationSettings.OFFLINE)),
                message("asset", inWorks(unit), from, until, fields),
                now,
                hours);
    }

    /** Plans, and brings the alarms up to date. */
    Present review() {
        plan();
        return desk.review(now);
    }

    Instant step(int fromNow) {
        var grid = operation.system().timeGrid();
        return grid.after(grid.startOf(now), fromNow);
    }

    /** For the steps from {@code from} until {@code until}, counted from the one under way. */
    Live send(String type, String subject, int from, int until, String fields) {
        return take(message(type, subject, from, until, fields), null);
    }

    /** As through the API. */
    Live order(String user, String unit, int from, int until, String fields) {
        return take(message("asset", inWorks(unit), from, until, fields), user);
    }

    private Live take(InputMessage message, String user) {
        desk.take(message, user, now, () -> operation.accept(message));
        record.heard(message);
        return this;
    }

    private static String inWorks(String unit) {
        return "'hub':'works','unit':'" + unit + "'";
    }

    private InputMessage message(String type, String subject, int from, int until, String fields) {
        var json = "{'type':'%s','system':'live',%s'issuedAt':'%s','values':[{'start':'%s','end':'%s',%s}]}"
                .formatted(
                        type,
                        subject.isEmpty() ? "" : subject + ",",
                        now.plusMillis(++messages % 1000),
                        step(from),
                        step(until),
                        fields);
        return MessageJson.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), null);
    }

    Live unit(String id, int from, int until, String fields) {
        return send("asset", inWorks(id), from, until, fields);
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
