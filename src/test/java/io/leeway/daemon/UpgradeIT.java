package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.SmallSystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Replaces a running daemon of each release by this one, and then shortens its system's steps. The long profile builds the
 * releases from git. {@code -Dreleased.app} names the {@code quarkus-app} or {@code lib} folder of one, which is 0.1.0 unless
 * {@code -Dreleased.version} says otherwise.
 */
class UpgradeIT {
    @TempDir
    Path folder;

    private String releasedApp(String version, String commit) throws Exception {
        var given = System.getProperty("released.app");
        var only = System.getProperty("released.version", given == null ? version : "0.1.0");
        assumeTrue(only.equals(version), "skipped: only " + only + " was asked for");
        if (given != null) {
            return Path.of(given).toAbsolutePath().toString();
        }
        assumeTrue(Boolean.getBoolean("long.failure.tests"), "skipped: needs -Dreleased.app or -Plong");
        assumeTrue(shell("git cat-file -e " + commit) == 0, "skipped: this clone does not hold " + commit);
        assertThat(shell("git archive --prefix=released/ " + commit + " | tar -xC \"$0\" && cd \"$0/released\""
                        + " && mvn -B -q -Dquick -Dmaven.test.skip=true -Dassembly.skipAssembly=true package"))
                .isZero();
        return folder.resolve("released/target/quarkus-app").toString();
    }

    private int shell(String command) throws Exception {
        return new ProcessBuilder("bash", "-c", command, folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("build.log").toFile())
                .start()
                .waitFor();
    }

    @ParameterizedTest
    @CsvSource({"0.1.0, 44d13fe", "0.2.0, 6b2eab9"})
    void noInputIsLostAndRevisionsGoOn(String version, String commit) throws Exception {
        var released = Map.of("LEEWAY_APP", releasedApp(version, commit));
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(3));
        var hour = Hours.startOf(Instant.now());
        var watched = Hours.after(hour, 1);
        var text = SmallSystem.text("a")
                + "  battery: {capacityMwh: 4, maxPowerMw: 1, initialMwh: 2, chargeEfficiency: 0.9, dischargeEfficiency: 0.9}\n";
        try (var site = new Deployment(folder).createTopics()) {
            site.write("a.yaml", text);
            var old = site.run("one", released).awaitReady();
            sendHistory(site, hour, 0, 200);
            site.send(forecast("a", Instant.now(), hour, 5, 5, 5, 5));
            site.send(SmallSystem.prices("a", Instant.now(), hour, 150, 151, 152, 153));
            site.output.awaitRisk(
                    "a",
                    watched,
                    risk -> risk.json().at("/windModel/historyHours").asInt() == 200);
            assertThat(old.json("/q/openapi?format=json").at("/info/version").asText())
                    .as("it is the old program")
                    .isEqualTo(version);

            sendHistory(site, hour, 200, 300);
            old.stop();
            sendHistory(site, hour, 300, 400);
            var upgraded = site.run("one", Map.of());
            site.send(SmallSystem.prices("a", Instant.now(), watched, 90));
            var hourly = site.output.awaitRisk(
                    "a",
                    watched,
                    risk -> risk.json().at("/windModel/historyHours").asInt() == 400
                            && risk.json().at("/prices/import").asInt() == 90);

            site.write("a.yaml", text + "stepMinutes: 15\n");
            var quarter = site.output.awaitRisk(
                    "a",
                    watched,
                    risk -> risk.text("end").equals(watched.plusSeconds(900).toString()));
            var last = site.output
                    .awaitRisk("a", watched.plusSeconds(3600 + 2700), any -> true)
                    .json();

            assertThat(quarter.json().get("revision").asInt())
                    .isGreaterThan(hourly.json().get("revision").asInt())
                    .isGreaterThan(2);
            assertThat(last.at("/windModel/historyHours").asInt()).isEqualTo(400);
            assertThat(last.at("/prices/import").asInt()).isEqualTo(152);
            assertThat(last.at("/windSites/0/forecastMw").asDouble()).isCloseTo(1.8, within(1e-3));
            assertThat(upgraded.awaitReady().err()).doesNotContain("WARN", "ERROR");
            assertThat(site.output.rejected()).isEmpty();
            site.output.assertSound();
        }
    }

    /** Each hour has messages of its own, so that one lost shows in the count. */
    private static void sendHistory(Deployment site, Instant hour, int from, int until) {
        var random = new Random(from);
        for (int back = from + 1; back <= until; back++) {
            var start = Hours.after(hour, -back);
            double speedMs = 5 + 4 * random.nextDouble();
            site.send(forecast("a", Hours.after(start, -2), start, speedMs));
            site.send(new InputMessage.WindObservation(
                    "a",
                    hour,
                    "farm",
                    List.of(new InputMessage.WindValue(start, speedMs + 0.5 * random.nextGaussian(), null, false))));
        }
        site.flush();
    }
}
