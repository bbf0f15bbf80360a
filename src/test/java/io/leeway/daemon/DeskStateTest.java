package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.leeway.daemon.internal.status.DeskBoard;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.Samples;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.Works;
import io.leeway.operation.internal.desk.Alarm;
import io.leeway.operation.internal.desk.Desk;
import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Measurement;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Quote;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.operation.internal.live.LiveRecord;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The alarms and the event log in version 1 of the state and of the status topic. The samples are never made again. */
class DeskStateTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Part CHP = new Part("hub", "hub", "chp");
    private static final Alarm ALARM =
            new Alarm(2, "outage", "hub chp", T, "hub chp went out of service without notice", T, "ann");
    private static final Event OUTAGE =
            new Event(1, T, Event.Kind.OUTAGE, "hub chp", "hub chp is out of service", T, Hours.after(T, 1), null);

    /** Lines of key, tab and value; a key of the state has a tab of its own. */
    private static Map<String, byte[]> sample(String name) {
        return Samples.text(Path.of("src/test/resources/formats", name))
                .lines()
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf('\t')),
                        line -> line.substring(line.lastIndexOf('\t') + 1).getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void theStateOpensWholeAndTheLogGoesOnFromIt() {
        var operation = new Operation(Works.with("", ""), OperationSettings.OFFLINE);
        var desk = new Desk(operation, event -> {});
        try (var memory = new MemoryStore(sample("desk-state-v1.tsv"))) {
            var store = memory.of("works");
            assertThat(store.restore(new SystemStore.Restored(operation, new LiveRecord(operation, store), desk), T))
                    .isEmpty();
        }

        assertThat(desk.state())
                .isEqualTo(new Desk.State(
                        3,
                        List.of(ALARM),
                        List.of(new Desk.Signature(new Part("hub", "hub", "boiler"), T, "ann")),
                        List.of(CHP),
                        "degraded"));
        desk.review(T);
        assertThat(desk.log().takeChanged().get(0L))
                .startsWith(OUTAGE)
                .extracting(Event::number, Event::kind, Event::by)
                .endsWith(tuple(3L, Event.Kind.ACKNOWLEDGED, "ann"), tuple(4L, Event.Kind.CLEARED, null));
    }

    @Test
    void theStatusOpensWhole() {
        var board = new DeskBoard(StoredJson::read);
        var answer = board.answerTo("r1");
        sample("desk-status-v1.tsv")
                .forEach((key, value) -> assertThat(board.take(key.split("/", -1)[0], "works", value))
                        .as(key)
                        .isTrue());

        assertThat(board.present("works"))
                .isEqualTo(new Present(
                        List.of(new Measurement(CHP, false, 3.9, T.minusSeconds(900), T, 4.0)),
                        List.of(new Restriction(CHP, Restriction.Kind.OUTAGE, 0.0, T, Hours.after(T, 1), T, null)),
                        0,
                        List.of(ALARM)));
        assertThat(board.events("works", Long.MAX_VALUE, 2))
                .extracting(Event::number)
                .containsExactly(3L, 2L);
        assertThat(board.events("works", 2, 9)).containsExactly(OUTAGE);
        assertThat(answer.getNow(null).quote())
                .isEqualTo(new Quote(
                        80,
                        "EUR",
                        Hours.after(T, 2),
                        List.of(new Quote.Broken(T, "cold")),
                        1,
                        List.of(new Quote.Move(CHP, -4))));
    }
}
