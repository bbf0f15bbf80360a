package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Feed;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.internal.live.Advice;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.LimitKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What version 1 left in Kafka must stay readable. The samples are never made again. */
class StoredStateTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);

    private final Operation operation =
            new Operation(SmallSystem.withBattery(), OperationSettings.live(Duration.ofHours(36)));

    private List<SystemStore.SetAside> restore(UnaryOperator<byte[]> damage) throws IOException {

        var sample = new ObjectMapper()
                .readValue(
                        getClass().getResourceAsStream("state-v1.json"), new TypeReference<Map<String, byte[]>>() {});
        try (var store = new MemoryStore(Map.of())) {
            var state = store.state;
            sample.forEach((key, value) -> state.put(key, damage.apply(value)));
            state.put("small2\tinput/WIND/0/farm", new byte[] {99});
            return store.restore(operation);
        }
    }

    @Test
    void inputsAndSchedulesComeBackAndRevisionsGoOnCounting() throws IOException {
        assertThat(restore(UnaryOperator.identity())).isEmpty();

        assertThat(operation.windHistory().at("farm", NEXT).forecast(NEXT).speedMs())
                .isEqualTo(7.5);
        assertThat(operation.systemAt(NEXT).prices().importPerMwh()).isEqualTo(200);
        assertThat(operation.lastIssued()).containsEntry(new Feed(MessageType.ASSET, "hub"), T);
        for (var hour : operation.schedules().values()) {
            assertThat(Schemas.faults("setpoints", new ObjectMapper().readTree(ScheduleJson.setpoints(hour))))
                    .isEmpty();
            assertThat(Schemas.faults("risk", new ObjectMapper().readTree(ScheduleJson.risk(hour))))
                    .isEmpty();
        }
        operation.accept(SmallSystem.heat("small", T, NEXT, 1));
        var underWay = operation.schedules().get(T).plan().setpoints();
        assertThat(operation.plan(T, T, 2)).isNotEmpty().allMatch(hour -> hour.revision() == 2);
        assertThat(operation.schedules().get(T).plan().setpoints()).isEqualTo(underWay);
    }

    @Test
    void whatWasSetAsideComesBackOnceItCanBeRead() throws IOException {
        var key = "small\thour/" + NEXT;
        var records = ReleasedState.changelog();
        records.put("small\taside/" + T + "/hour/" + NEXT, records.remove(key));
        try (var store = new MemoryStore(records)) {
            assertThat(store.restore(operation)).isEmpty();
            assertThat(operation.schedules()).containsKey(NEXT);
            assertThat(store.state.get(key)).isNotEmpty();
        }
    }

    @Test
    void notesOfPlantThatDoesNotFollowComeBack() {
        var system = SystemFile.parse(
                "small.yaml", SmallSystem.text("small").replace("curtailable: false", "curtailable: true"));
        var operation = new Operation(system, OperationSettings.OFFLINE);
        // Version 2, from 11:45 for five minutes, issued at 11:45:05, and then the value.
        var note = "02" + "02c1" + "0005" + "00000005" + "0000019b8df99de8";
        operation.restoreInputs("CHP_CEILING/20458/hub", HexFormat.of().parseHex(note + "0000000000000000"));
        operation.restoreInputs("BOILER_FLOOR/20458/hub", HexFormat.of().parseHex(note + "3fe0000000000000"));
        operation.restoreInputs("CAP_IGNORED/20458/farm", HexFormat.of().parseHex(note + "4008000000000000"));

        assertThat(operation.plan(T, T, 1).get(0).reasons())
                .contains(
                        "hub: the CHP does not run as it is told, so it is planned as out of service",
                        "hub: the boiler runs above its setpoints, so it is planned for at least 0.5 MW",
                        "farm: the site delivers more than its cap of 3 MW, so it is planned as taking none");
        assertThat(operation.monitor().findings(T))
                .allMatch(found -> found.since().equals(T.minusSeconds(895)));
    }

    @Test
    void aStepOfTheLiveRecordComesBackWithItsSharesAndItsAdvice() {
        var limit = "{'kind':'LINE','id':'L12','probability':%s,'allowed':0.05,'expectedExcess':0.0,'unit':'MW'}";
        var json = """
                {'start':'2026-01-05T11:00:00Z','end':'2026-01-05T12:00:00Z','expectedCost':10.0,'anyLimitProbability':0.04,'risks':[%s],
                 'latest':{'from':'2026-01-05T11:30:00Z','cost':8.0,'startCost':0.0,'anyLimitProbability':0.0,'risks':[]},
                 'outcome':{'cost':12.0,'broken':[%s],'demandMetered':true,'anyBroken':true,'anyShare':0.5,'byPlant':[%s],'anyByPlantShare':0.25,
                  'advice':{'hours':1.0,'planCost':12.0,'meteredCost':15.0,'planHeatMwh':2.0,'meteredHeatMwh':2.1,'meteredBrokenHours':0.0}}}
                """.formatted(limit.formatted(0.04), limit.formatted(0.5), limit.formatted(0.25));
        var operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
        var stored = ("{'schema':1,'step':" + json + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        try (var memory = new MemoryStore(Map.of("small\trecord-step/2026-01-05T11:00:00Z", stored))) {
            var store = memory.of("small");
            var record = new LiveRecord(operation, store);
            assertThat(MemoryStore.restore(store, operation, record, T)).isEmpty();
            var breaks = new Tally.Breaks(0.04, 0.5, 0.25);
            assertThat(record.total())
                    .isEqualTo(new Tally(
                            1,
                            1,
                            10,
                            12,
                            breaks,
                            List.of(new Tally.LimitBreaks(LimitKind.LINE, "L12", 0.05, breaks)),
                            new Advice(1, 12, 15, 2, 2.1, 0)));
        }
    }

    @Test
    void theLiveRecordOfVersionOneComesBack() {
        var breaks = "{\"promisedHours\":0.5,\"brokenHours\":2.0}";
        var risk =
                "{\"kind\":\"LINE\",\"id\":\"L12\",\"probability\":0.04,\"allowed\":0.05,\"expectedExcess\":0.1,\"unit\":\"MW\"}";
        var day = """
        {"schema":1,"tally":{"hours":24.0,"meteredDemandHours":20.0,"expectedCost":100.0,"realisedCost":110.0,"anyLimit":%1$s,
        "limits":[{"kind":"LINE","id":"L12","allowed":0.05,"breaks":%1$s}]}}""".formatted(breaks);
        var step = """
        {"schema":1,"step":{"start":"2026-01-05T11:45:00Z","end":"2026-01-05T12:00:00Z","expectedCost":1.0,"anyLimitProbability":0.04,
        "risks":[%1$s],"outcome":{"cost":2.0,"broken":[%1$s],"demandMetered":true}}}""".formatted(risk);
        try (var memory = new MemoryStore(Map.of(
                "small\trecord-day/2026-01-02T00:00:00Z",
                day.getBytes(StandardCharsets.UTF_8),
                "small\trecord-step/2026-01-05T11:45:00Z",
                step.getBytes(StandardCharsets.UTF_8)))) {
            var store = memory.of("small");
            var record = new LiveRecord(operation, store);
            assertThat(MemoryStore.restore(store, operation, record, T)).isEmpty();
            var sum = new Tally.Breaks(0.51, 2.25);
            assertThat(record.total())
                    .isEqualTo(new Tally(
                            24.25,
                            20.25,
                            101,
                            112,
                            sum,
                            List.of(new Tally.LimitBreaks(LimitKind.LINE, "L12", 0.05, sum)),
                            Advice.NONE));
        }
    }

    @Test
    void stateOfALaterVersionIsSetAsideAndNotMisread() throws IOException {
        assertThat(restore(value -> new String(value, StandardCharsets.ISO_8859_1)
                        .replace("{\"schema\":1", "{\"schema\":2")
                        .getBytes(StandardCharsets.ISO_8859_1)))
                .hasSize(2)
                .allMatch(aside -> aside.cause().contains("has schema 2"));
        assertThat(operation.schedules()).isEmpty();
        assertThatThrownBy(() -> operation.restoreInputs("WIND/0/farm", new byte[] {9}))
                .hasMessageContaining("has version 9");
    }

    @Test
    void whatWasSetAsideIsDeletedAfterAMonth() {
        var key = "small\taside/" + T + "/hour/" + NEXT;
        try (var memory = new MemoryStore(Map.of(key, new byte[] {1, 2, 3}))) {
            var store = memory.of("small");
            assertThat(MemoryStore.restore(store, operation, new LiveRecord(operation, store), T))
                    .hasSize(1);

            store.dropOldAsides(T.plus(Duration.ofDays(29)));
            assertThat(memory.state.get(key)).isNotNull();
            store.dropOldAsides(T.plus(Duration.ofDays(31)));
            assertThat(memory.state.get(key)).isNull();
        }
    }
}
