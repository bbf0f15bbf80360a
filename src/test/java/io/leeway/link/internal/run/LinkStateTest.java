package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Fuzz;
import io.leeway.format.Samples;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.system.SystemFile;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.PlannedStep;
import io.leeway.link.internal.point.SetpointValues;
import io.leeway.link.internal.state.Spool;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkStateTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/formats/link-state-v1");

    @TempDir
    Path folder;

    @AutoClose
    private final MockProvider provider = new MockProvider();

    LinkStateTest() throws IOException {}

    /** Nothing answers as its device. */
    private Bench link() throws IOException {
        provider.answers(200, "{\"unix_seconds\":[1768478400,1768479300],\"price\":[80,90]}");
        return new Bench(
                folder,
                "sources: [{id: market, provider: energy-charts, area: DE-LU, url: '" + provider.url() + "'}]\n"
                        + "devices: [{id: plc, modbus: {host: 127.0.0.1, port: " + EmbeddedBroker.freePort()
                        + "}, write: [{site: ridge, value: capKw, register: 1, fallback: 0}], read: [{site: ridge, value: observedKw, inputRegister: 0}]}]");
    }

    private void restore() throws IOException {
        try (var files = Files.walk(VERSION_1)) {
            for (var file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve("state")
                                .resolve(VERSION_1.relativize(file).toString()));
            }
        }
    }

    private static InputMessage price(double value) {
        return Subject.PRICES.message(
                "located",
                Bench.NOON,
                List.of(new Subject.Entry(Bench.NOON, null, Map.of(ValueField.IMPORT_PRICE, value))));
    }

    @Test
    void version1OpensWhole() throws Exception {
        restore();
        try (var link = link()) {
            link.fetch();
            assertThat(link.sent).as("the prices have been sent before").isEmpty();
            assertThat(link.state.id()).isEqualTo("0123456789abcdef");
            assertThat(link.roundAt(15).schedule.now().step().revision()).isEqualTo(7);
            assertThat(link.taken("powerMw")).containsExactly("0/5 1.5", "5/5 1.5");
            assertThat(new Spool(link.state, 1 << 20, link.context).oldest().messages())
                    .containsExactly(price(70));
            assertThat(link.log()).doesNotContain("set aside");
        }
    }

    @Test
    void aDamagedFileIsSetAsideAndStopsNothing() throws Exception {
        restore();
        var state = folder.resolve("state");
        var random = new Random(27);
        try (var walk = Files.walk(VERSION_1)) {
            for (var file : walk.filter(file -> Files.isRegularFile(file) && !file.endsWith("link.json"))
                    .sorted()
                    .toList()) {
                for (int round = 0; round < 15; round++) {
                    Files.writeString(
                            state.resolve(VERSION_1.relativize(file).toString()),
                            Fuzz.mutate(Samples.text(file), random));
                    try (var link = link()) {
                        link.fetch();
                        link.roundAt(15).schedule.now();
                        new Spool(link.state, 1 << 20, link.context).oldest();
                    }
                }
            }
        }
        assertThat(state.resolve("meters.json.damaged")).exists();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\":1|\"version\":2|a later release wrote this state",
                "located|other|state of a link for the system 'other'",
                "leeway.|trial.|state of a link on the topics trial.*"
            })
    void refusesStateThatIsNotItsOwn(String own, String other, String reason) throws Exception {
        restore();
        var identity = folder.resolve("state/link.json");
        Files.writeString(identity, Samples.edited(identity, own, other));

        assertThatThrownBy(this::link).isInstanceOf(BadInputException.class).hasMessageContaining(reason);
    }

    @Test
    void twoLinksCannotShareAFolder() throws Exception {
        try (var first = link()) {
            assertThatThrownBy(this::link).hasMessageContaining("another link is running on this state folder");
            assertThat(first.state.tryToWrite("probe", new byte[1])).isTrue();
        }
    }

    @Test
    void aFullSpoolDropsItsOldestAndSaysSo() throws Exception {
        try (var link = link()) {
            var spool = new Spool(link.state, 3 * 4096, link.context);
            IntStream.rangeClosed(1, 5).forEach(value -> spool.offer(List.of(price(value))));

            assertThat(link.problems()).contains("spool: it is full");
            assertThat(link.count("spool.dropped")).isEqualTo(2);
            var batch = spool.oldest();
            assertThat(batch.messages()).containsExactly(price(3), price(4), price(5));
            spool.taken(batch);
            assertThat(folder.resolve("state/spool")).isEmptyDirectory();
        }
    }

    @Test
    void whatCannotBeStoredIsNotCalledSent() throws Exception {
        try (var link = link()) {
            var spool = new Spool(link.state, 1 << 20, link.context);
            var obstacle = Files.createFile(folder.resolve("state/spool"));

            assertThat(spool.offer(List.of(price(1)))).isFalse();
            assertThat(link.problems()).contains("disk: ", "cannot be written");

            Files.delete(obstacle);
            assertThat(spool.offer(List.of(price(1)))).isTrue();
            assertThat(link.problems()).doesNotContain("disk");
        }
    }

    @Test
    void noDamagedSetpointsBreakTheLink() throws Exception {
        var system = SystemFile.read(Bench.SYSTEM);
        var values = Stream.concat(
                        system.sites().stream().map(SetpointValues::of),
                        system.hubs().stream()
                                .flatMap(hub -> hub.units().stream().map(unit -> SetpointValues.of(hub, unit))))
                .flatMap(byName -> byName.values().stream())
                .toList();

        Fuzz.fuzz(Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.2).toString(), 27, bytes -> {
            var instruction = Instruction.following(PlannedStep.parse(new String(bytes, StandardCharsets.UTF_8)));
            values.forEach(value -> instruction
                    .of(value)
                    .ifPresent(written ->
                            assertThat(value.bounds().contains(written)).isTrue()));
        });
    }
}
