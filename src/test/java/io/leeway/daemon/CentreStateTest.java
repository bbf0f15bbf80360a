package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.InputFiles;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The state of a system with named units, heat links and grid orders. The sample is never made again. */
class CentreStateTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private static Operation empty() {
        return new Operation(SystemFile.read(Samples.CENTRE), OperationSettings.OFFLINE);
    }

    private static Operation planned() {
        var operation = empty();
        InputFiles.read(List.of(Samples.CENTRE_INPUTS), operation.system(), note -> {})
                .forEach(operation::accept);
        operation.plan(T, T, 2);
        return operation;
    }

    @Test
    void whatIsStoredComesBackAsItWas() {
        var before = planned();
        var after = empty();
        try (var memory = new MemoryStore(Map.of())) {
            memory.of("centre").saveInputs(before);
            before.schedules().values().forEach(memory.of("centre")::save);

            assertThat(memory.restore(after)).isEmpty();
        }
        assertThat(after.schedules()).hasSize(2).isEqualTo(before.schedules());
        assertThat(after.plan(T, T, 2)).as("revisions with nothing new").isEmpty();
    }

    @Test
    void theSampleOpensWithEveryInputAndSetpoint() throws IOException {
        var operation = empty();
        try (var memory = new MemoryStore(new ObjectMapper()
                .readValue(
                        getClass().getResourceAsStream("state-centre.json"),
                        new TypeReference<Map<String, byte[]>>() {}))) {
            assertThat(memory.restore(operation)).isEmpty();
        }

        var expected = planned();
        assertThat(operation.systemAt(T)).isEqualTo(expected.systemAt(T));
        assertThat(operation.systemAt(Hours.after(T, 1))).isEqualTo(expected.systemAt(Hours.after(T, 1)));
        var setpoints = new ObjectMapper()
                .readTree(ScheduleJson.setpoints(operation.schedules().get(T)));
        assertThat(setpoints.at("/hubs/0/units/0").toString())
                .contains("\"id\":\"engine 1/a\"", "\"inputMw\":2,", "\"electricityMw\":0.78,");
        assertThat(setpoints.at("/solar/0/capMw").asDouble()).isLessThanOrEqualTo(0.6);
        assertThat(Schemas.faults("setpoints", setpoints)).isEmpty();
        assertThat(Schemas.faults(
                        "risk",
                        new ObjectMapper()
                                .readTree(
                                        ScheduleJson.risk(operation.schedules().get(T)))))
                .isEmpty();
        assertThat(operation.plan(T, T, 2)).allMatch(step -> step.revision() == 2);
        assertThat(operation.schedules().get(T).plan().setpoints().hubs().get(0).chpGasMw())
                .isEqualTo(2);
    }
}
