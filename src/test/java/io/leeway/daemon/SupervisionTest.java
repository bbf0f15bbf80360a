package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.operation.MessageType;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A daemon on a real broker, whose plant and meters fail it. */
class SupervisionTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final String DAIRY = """
            id: dairy
            stepMinutes: 15
            prices: {import: 100, export: 60, gas: 40}
            electricity: {baseKv: 20, grid: {bus: station}, lines: [{id: L1, from: station, to: site, rOhm: 0.2, xOhm: 0.2}]}
            hubs:
              - id: works
                bus: site
                load: {electricityMw: 2, heatMw: 2}
                boiler: {maxGasMw: 3, efficiency: 1}
                chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5}
            """;

    private volatile Instant now = T.minusSeconds(900);
    private SimpleMeterRegistry metrics = new SimpleMeterRegistry();
    private Deployment site;

    private Daemon start() {
        InstantSource time = () -> now;
        return site.start(time.withZone(ZoneOffset.UTC), WindSource.MODEL, metrics, Map.of());
    }

    private static Instant step(int number) {
        return T.plusSeconds(900L * number);
    }

    private void send(MessageType type, String subject, int from, int until, String fields) {
        site.send(
                type,
                "{'system':'dairy',%s,'issuedAt':'%s','values':[{'start':'%s','end':'%s',%s}]}"
                        .formatted(subject, now, step(from), step(until), fields)
                        .replace('\'', '"'));
    }

    private void awaitFindings(Daemon daemon, String... kindsAndSubjects) {
        await().atMost(Output.PATIENCE).untilAsserted(() -> {
            assertThat(daemon.board().findings("dairy", now))
                    .extracting(found -> found.kind() + " " + found.subject())
                    .containsExactlyInAnyOrder(kindsAndSubjects);
            assertThat(metrics.find("leeway.finding").tag("system", "dairy").gauges())
                    .extracting(gauge ->
                            gauge.getId().getTag("kind") + " " + gauge.getId().getTag("subject"))
                    .containsExactlyInAnyOrder(kindsAndSubjects);
        });
    }

    @Test
    void aTripABadReadingAndARejectionAreNamedAndTheTripOutlastsARestartUntilTheOperatorEndsIt(@TempDir Path folder)
            throws Exception {
        var chp = "'hub':'works','unit':'chp'";
        try (var deployment = new Deployment(folder).createTopics()) {
            site = deployment;
            site.write("dairy.yaml", DAIRY);
            var daemon = start();
            site.output.awaitStatus("dairy", step(5), "ok");

            now = step(2).plusSeconds(200);
            send(MessageType.ASSET, chp, 0, 1, "'observedMw':0");
            send(MessageType.ASSET, chp, 1, 2, "'observedMw':0");
            send(MessageType.LOAD, "'hub':'works'", 1, 2, "'observedElectricityMw':2000");
            send(MessageType.ASSET, "'hub':'works','unit':'boiler'", 1, 2, "'observedMw':2000");

            site.output.awaitSetpoints(
                    "dairy",
                    step(2),
                    told -> told.json().at("/hubs/0/boilerGasMw").asDouble() > 1.99
                            && told.json().get("reasons").toString().contains("the CHP does not run as it is told"));
            awaitFindings(
                    daemon,
                    "not-following works chp",
                    "set-aside hub works",
                    "rejected " + site.kafka.topics().input(MessageType.ASSET));
            assertThat(daemon.board().inputs("dairy").setAside())
                    .singleElement()
                    .matches(reading -> reading.start().equals(step(1)));

            daemon.close();
            metrics = new SimpleMeterRegistry();
            now = step(9).plusSeconds(200);
            daemon = start();
            site.output.awaitSetpoints(
                    "dairy",
                    step(18),
                    told -> told.json().at("/hubs/0/chpGasMw").asDouble() == 0);
            awaitFindings(daemon, "not-following works chp");

            send(MessageType.ASSET, chp, 9, 10, "'available':1");
            site.output.awaitSetpoints(
                    "dairy",
                    step(9),
                    told -> told.text("status").equals("ok")
                            && told.json().at("/hubs/0/chpGasMw").asDouble() > 3.99);
            awaitFindings(daemon);
            site.output.assertSound();
        }
    }
}
