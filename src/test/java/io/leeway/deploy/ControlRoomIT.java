package io.leeway.deploy;

import static io.leeway.deploy.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.daemon.LeewayProcess;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.RecordStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.internal.live.Advice;
import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.LimitKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What a control room sees of one running demo: the page in Chromium, and the alerts and dashboard in Prometheus. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ControlRoomIT {
    private static final String DEMO = "six-hub-stores";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @TempDir
    static Path folder;

    private static int kafkaPort;
    private static LeewayProcess demo;
    private static Monitoring prometheus;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser();
        int port = EmbeddedBroker.freePort();
        kafkaPort = EmbeddedBroker.freePort();
        prometheus = new Monitoring(folder, port);
        demo = LeewayProcess.start(
                folder, "demo", "--port", String.valueOf(port), "--kafka-port", String.valueOf(kafkaPort));
        demo.awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        for (var part : Stream.<AutoCloseable>of(demo, prometheus, browser)
                .filter(Objects::nonNull)
                .toList()) {
            part.close();
        }
    }

    @Test
    @Order(0)
    void thePagesFilesComeWholeWhenManyAreAskedForAtOnce() throws Exception {
        var browsers = Executors.newFixedThreadPool(8);
        try {
            var asked = Collections.<Callable<String>>nCopies(
                    80, () -> demo.get("/page/layout.css").body());
            for (var answer : browsers.invokeAll(asked)) {
                assertThat(answer.get())
                        .isEqualTo(Files.readString(Path.of("src/main/resources/META-INF/resources/page/layout.css")));
            }
        } finally {
            browsers.shutdownNow();
        }
    }

    @Test
    @Order(1)
    void thePageShowsWhatWasPublishedAndFollowsItsRevisions() throws IOException {
        browser.open(demo.url("/"), DEMO);
        soon(() -> {
            var setpoints = demo.json("/api/v1/systems/" + DEMO + "/schedule").at("/hours/1/setpoints");
            assertThat(browser.text("#headline"))
                    .contains("OK", "Coming hour", "revision " + setpoints.get("revision") + ",");
            var shown =
                    browser.texts("#setpoints tbody tr:first-child td").get(1).replace("off", "0");
            assertThat(Double.parseDouble(shown))
                    .isCloseTo(setpoints.at("/hubs/0/heatPumpPowerMw").asDouble(), within(0.0051));
            assertThat(browser.texts("#hours button")).hasSize(24);
        });
        assertThat(browser.texts("#network .bus")).hasSize(7);
        assertThat(browser.texts("#network .mark.hub")).hasSize(6);
        assertThat(browser.texts(".plot"))
                .hasSize(5)
                .allMatch(chart -> chart.contains("Europe/London") && chart.matches("(?s).*(MW|GBP).*"));
        assertThat(browser.text("#controllers")).isEmpty();
        assertThat(browser.text("#wind-chart .key")).contains("90% range", "Observed");
        browser.view("trust");
        assertThat(browser.text(".trust")).contains("Stated", "learned from history", "Farm forecast");
        browser.view("plan");
        assertThat(browser.strings("return performance.getEntriesByType('resource').map(entry => entry.name)"))
                .isNotEmpty()
                .allMatch(url -> url.startsWith(demo.url("/")));
        browser.screenshot("demo");

        var before = browser.text("#wind-chart table");
        soon(() -> assertThat(browser.text("#wind-chart table")).isNotEqualTo(before));
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(2)
    void theKeyboardChoosesAnHourAndASystem() {
        browser.open(demo.url("/"), DEMO);
        soon(() -> assertThat(browser.texts("#hours button")).hasSize(24));
        browser.press("#hours [aria-pressed=true]", Keys.END);
        assertThat(browser.text("#headline")).contains("Later hour");
        assertThat(
                        browser.strings(
                                "return [...document.querySelectorAll('#hours [aria-pressed=true]')].map(slot => slot.dataset.key)"))
                .containsExactly(browser.focused());

        browser.press("#systems a:not([aria-current])", Keys.ENTER);
        soon(() -> assertThat(browser.text("h1")).isNotEqualTo(DEMO).isEqualTo(browser.focused()));
    }

    @Test
    @Order(2)
    void aQuarterHourSystemShowsSunDemandVoltageControlGasAndItsRecord() throws Exception {
        browser.open(demo.url("/"), "six-hub-sun");

        soon(() -> assertThat(browser.text("#headline"))
                .contains("Coming quarter hour", "Available sun", "Demand", "Joint risk", "5.0% is allowed"));
        assertThat(browser.text("#setpoints"))
                .contains("sun3", "Mvar per MW", "Grid at B1", "Tap changers", "GBP this quarter hour");
        assertThat(browser.text("#sun-chart .key") + browser.text("#demand-chart .key"))
                .contains("Observed", "Forecast", "90% range");
        assertThat(browser.texts("#network .mark.sun")).hasSize(1);
        assertThat(browser.text("#controllers"))
                .contains("sun3Volt-var curve", "wind5Volt-watt curve", "Mvarh expected");
        browser.screenshot("sun");

        var breaks = new Tally.Breaks(0.5, 10, 3);
        var total = new Tally(
                200,
                200,
                1000,
                1100,
                breaks,
                Stream.of(LimitKind.values())
                        .map(kind -> new Tally.LimitBreaks(kind, MARKUP, 0.05, breaks))
                        .toList(),
                new Advice(200, 900, 1250, 40, 41, 2));
        // The demo's own record changes every quarter hour, so this one is shown for a system that has no meter.
        addSystem(
                "quiet",
                "{id: quiet, prices: {import: 50}, electricity: {baseKv: 11, grid: {bus: A}, lines: [{id: L, from: A, to: B, rOhm: 1, xOhm: 1}]}}");
        send(
                "leeway.status",
                StatusBoard.recordKey("quiet"),
                new String(StoredJson.write(RecordStatus.of(total, Instant.EPOCH)), StandardCharsets.UTF_8));
        browser.press("#carrier", Keys.END);
        assertThat(browser.text("#network")).contains("Node N4: ", "C61 (compressor)", "P54 (pipe)");
        browser.press("#carrier", Keys.HOME);
        browser.open(demo.url("/"), "quiet", "trust");
        soon(() -> assertThat(browser.text("#record"))
                .contains(
                        "More breaks than promised",
                        "Line " + MARKUP,
                        "Too little heat at " + MARKUP,
                        "Too much heat at " + MARKUP,
                        "Low gas pressure at " + MARKUP,
                        "High gas pressure at " + MARKUP,
                        "0.25%",
                        "5.00%",
                        "1,100",
                        "3.50%",
                        "1.50%",
                        "would have saved 350 EUR"));
        soon(() -> assertThat(browser.text("#overall")).contains("1 riskier than promised"));
        soon(() -> assertThat(prometheus.query("ALERTS{alertname=\"LeewayPromiseBroken\", system=\"quiet\"}"))
                .isNotEmpty());
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(2)
    void findingsAreOnThePage() throws Exception {
        addSystem("watched", """
                id: watched
                prices: {import: 50}
                supervision: {advisory: true}
                electricity: {baseKv: 11, grid: {bus: A}, lines: [{id: L, from: A, to: B, rOhm: 1, xOhm: 1}]}
                hubs: [{id: '%s', bus: B, load: {electricityMw: 1}}]
                """.formatted(MARKUP));
        browser.open(demo.url("/"), "watched", "trust");
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(1));
        var now = Instant.now();
        var hour = Hours.startOf(now);
        var reading = new InputMessage.LoadValue(
                Hours.after(hour, -1), null, null, null, null, null, 1000.0, null, null, null, hour);
        send(
                "leeway.loads",
                null,
                MessageJson.write(
                        new InputMessage.Load("watched", now, InputMessage.LoadPlace.HUB, MARKUP, List.of(reading))));

        for (var part : List.of("#alarms", "#set-aside")) {
            soon(() -> assertThat(browser.text(part))
                    .contains("hub " + MARKUP + ": the reading of 1000 MW", "is it in kW?"));
        }
        soon(() -> assertThat(browser.text("#overall")).contains("with readings in doubt"));
        assertThat(browser.text("#title")).contains("Advisory");
        browser.view("log");
        soon(() -> assertThat(browser.text("#log")).contains("hub " + MARKUP + ": the reading of 1000 MW"));
        assertThat(browser.texts(".frame img")).isEmpty();
        browser.screenshot("findings");

        soon(() -> {
            putFindingsOnTheBoard();
            assertThat(browser.text("#overall")).contains("1 with plant that does not follow");
        });
        assertThat(browser.errors()).isEmpty();
    }

    /** A unit that is out is no longer told to follow the heat, whether or not it was running. */
    @Test
    @Order(1)
    void aUnitThatIsTrippedOnThePlantsPanelIsAnsweredInItsRegisters() throws Exception {
        var panel = Pattern.compile("Simulated plant +(\\S+)");
        soon(() -> assertThat(demo.out()).containsPattern(panel));
        browser.visit(
                panel.matcher(demo.out()).results().findFirst().orElseThrow().group(1));
        Supplier<String> registers =
                () -> browser.strings("return [document.querySelector('iframe').contentDocument.body.textContent]")
                        .get(0);
        soon(() -> assertThat(registers.get()).contains("told: works rod follows1"));

        browser.press("[action^='/trip/works%2Frod'] button", Keys.ENTER);
        soon(() -> assertThat(registers.get())
                .contains("works rod available, inverted1", "told: works rod follows0", "told: works rod inputKw0"));
        browser.screenshot("plant-panel");

        browser.press("[action^='/repair/works%2Frod'] button", Keys.ENTER);
        soon(() -> assertThat(registers.get()).contains("told: works rod follows1"));
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(2)
    void aHeatPlantShowsEachUnitFollowsAnOrderAndNotesAFieldThatWasNotUsed() throws Exception {
        browser.open(demo.url("/"), "heat-plant");
        soon(() -> assertThat(browser.text("#setpoints"))
                .contains("works: 8 units", "engine2", "Electric boiler", "works to estate", "MW out"));
        assertThat(browser.text("#heat-chart .key")
                        + browser.text("#store-chart .key")
                        + browser.text("#price-chart .key"))
                .contains("Waste or solar heat", "works tank", "woodchip");
        assertThat(browser.texts("[aria-label='Units that follow the heat'] tbody tr"))
                .satisfiesExactly(
                        works -> assertThat(works).matches("workstank, bakery, .*\\d–\\d.*"),
                        estate -> assertThat(estate).matches("estateBoiler\\d.*"));
        assertThat(browser.text("#heat-demand-chart")).contains("hub works", "hub estate", "90% range");
        assertThat(browser.text("#headline")).contains("Heat demand");
        assertThat(browser.texts("#demand option")).containsExactlyInAnyOrder("hub works", "hub estate");
        assertThat(browser.text("#controllers")).contains("feeder-guardLimiter", "Normal");
        soon(() -> assertThat(prometheus.query(
                        "leeway_controller_trimmed_mwh{system=\"heat-plant\", controller=\"feeder-guard\"}"))
                .isNotEmpty());
        browser.screenshot("heat");
        var hour = Hours.startOf(Instant.now());

        send(
                "leeway.assets",
                null,
                "{\"system\":\"heat-plant\",\"line\":\"estate-cable\",\"issuedAt\":\"%s\",\"values\":[{\"start\":\"%s\",\"end\":\"%s\",\"available\":0,\"limitMw\":1}]}"
                        .formatted(Instant.now(), hour, Hours.after(hour, 4)));

        soon(() ->
                assertThat(browser.text("#headline")).contains("with estate-cable open there is no supply at estate"));
        browser.view("trust");
        soon(() -> assertThat(browser.text("#feeds")).contains("Asset estate-cable: the field 'limitMw' was not used"));
        assertThat(demo.get("/q/metrics").body()).contains("leeway_messages_noted_total{type=\"asset\"} 1.0");
        assertThat(browser.errors()).isEmpty();
        browser.screenshot("heat-plant");
    }

    @Test
    @Order(3)
    void heatAtRiskIsDrawnAtItsHubAndALimiterThatIsOutNeedsAttention() throws Exception {
        addSystem("cold", """
                id: cold
                prices: {import: 50, export: 40, gas: 30}
                heatError: {sdShare: 0.2}
                electricity:
                  baseKv: 11
                  grid: {bus: A}
                  lines: [{id: L, from: A, to: B, rOhm: 0.1, xOhm: 0.1, limitMw: 1}]
                  limiters: [{id: '%1$s', line: L, sites: [farm]}]
                hubs: [{id: '%1$s', bus: B, load: {heatMw: 1}, boiler: {maxGasMw: 1.1, efficiency: 1}}]
                wind:
                  sites: [{id: farm, bus: B, ratedMw: 3, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 9, error: {sd: 1}}]
                """.formatted(MARKUP));
        browser.open(demo.url("/"), "cold");
        for (var part : List.of("#limits", "#network .bus:has(.ring.over)")) {
            assertThat(browser.text(part)).as(part).contains("Too little heat at " + MARKUP);
        }
        assertThat(browser.text("#controllers")).contains(MARKUP + "Limiter", "Normal");
        assertThat(browser.texts("#controllers .badge")).isEmpty();
        var hour = Hours.startOf(Instant.now());

        send(
                "leeway.assets",
                null,
                "{\"system\":\"cold\",\"limiter\":\"%s\",\"issuedAt\":\"%s\",\"values\":[{\"start\":\"%s\",\"end\":\"%s\",\"available\":0}]}"
                        .formatted(MARKUP, Instant.now(), hour, Hours.after(hour, 4)));

        soon(() -> assertThat(browser.text("#controllers .badge.degraded")).contains("Out of service"));
        assertThat(browser.text("#headline, #plan")).doesNotContain("undefined", "NaN");
        assertThat(browser.texts(".frame img")).isEmpty();
        assertThat(browser.errors()).isEmpty();
        browser.screenshot("cold");
    }

    @Test
    @Order(3)
    void aStepThatAnEarlierVersionPublishedIsShownWithoutWhatItLacks() throws Exception {
        addSystem("earlier", """
                id: earlier
                prices: {import: 50, gas: 30}
                electricity: {baseKv: 11, grid: {bus: A}, lines: [{id: L, from: A, to: B, rOhm: 1, xOhm: 1}]}
                hubs: [{id: school, bus: B, load: {heatMw: 1}, boiler: {maxGasMw: 2, efficiency: 1}}]
                """);
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(1));
        browser.open(demo.url("/"), "earlier");
        assertThat(browser.text("#setpoints")).contains("Is followed by");
        var step = demo.json("/api/v1/systems/earlier/schedule").at("/hours/1");
        ((ObjectNode) step.at("/setpoints/hubs/0")).remove("follows");
        ((ObjectNode) step.get("setpoints")).put("revision", 99);
        ((ObjectNode) step.get("risk")).remove(List.of("controllers", "demands"));

        send(
                "leeway.status",
                StatusBoard.hourKey("earlier", Instant.parse(step.get("start").asText())),
                step.toString());

        soon(() -> assertThat(browser.text("#headline")).contains("revision 99"));
        assertThat(browser.text("#headline, #plan"))
                .contains("school")
                .doesNotContain("Is followed by", "undefined", "NaN");
        assertThat(browser.text("#contact")).isEmpty();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(3)
    void namesStayTextAndAnInfeasibleHourSaysWhy() throws Exception {
        var id = "<b>Süd & #1/2?</b>";
        addSystem("markup", """
                id: '%s'
                timeZone: Asia/Tokyo
                prices: {currency: '<i>', import: 50, gas: 30}
                electricity:
                  baseKv: 11
                  grid: {bus: A}
                  lines: [{id: '%2$s', from: A, to: '%2$s', rOhm: 0.1, xOhm: 0.1, limitMw: 0.5}]
                hubs:
                  - {id: '%2$s', bus: '%2$s', load: {electricityMw: 1, heatMw: 3}, boiler: {maxGasMw: 2, efficiency: 1}}
                wind:
                  sites: [{id: '%2$s', bus: A, ratedMw: 1, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 7, error: {sd: 1}}]
                """.formatted(id, MARKUP));
        addSystem("broken", "'" + MARKUP + "': 1");
        send("leeway.loads", null, MARKUP);

        browser.open(demo.url("/"), id);
        assertThat(browser.text("#headline")).contains("Infeasible", MARKUP + ": 1", "of heat cannot be met");
        assertThat(browser.text("#overall")).contains("infeasible");
        assertThat(browser.text("#clock")).endsWith("Asia/Tokyo");
        assertThat(browser.text("#network .branch.over")).contains(MARKUP);
        for (var view : List.of(
                "now #plant #running #alarms",
                "log #log",
                "trust #rejections",
                "plan #setpoints #reasons #limits #farm #file-problems")) {
            var words = List.of(view.split(" "));
            browser.view(words.get(0));
            words.stream()
                    .skip(1)
                    .forEach(part ->
                            soon(() -> assertThat(browser.text(part)).as(part).contains(MARKUP)));
        }
        browser.pointAt("#price-chart .plot");
        soon(() -> assertThat(browser.text("#price-chart .tip")).contains("<i>/MWh"));
        // The tip follows a new revision, and needs no second move.
        var hour = Hours.startOf(Instant.now());
        send(
                "leeway.prices",
                null,
                MessageJson.write(SmallSystem.prices(
                        id,
                        Instant.now(),
                        hour,
                        DoubleStream.generate(() -> 77).limit(26).toArray())));
        soon(() -> assertThat(browser.text("#price-chart .tip")).contains("77.00 <i>/MWh"));
        assertThat(browser.texts(".frame img, h1 b, nav b, .plot i")).isEmpty();
        assertThat(browser.errors()).isEmpty();
        browser.screenshot("markup");
    }

    @Test
    @Order(4)
    void everyQueryOfTheAlertsAndTheDashboardFindsItsSeries() throws IOException {
        var panels = Monitoring.dashboard().findValuesAsText("expr");
        var alerts = Chart.document(Monitoring.ALERTS).findValuesAsText("expr");
        var selector = Pattern.compile("\\w+\\{[^}]*}");
        var selectors = Stream.concat(panels.stream(), alerts.stream())
                .flatMap(query -> selector.matcher(query).results())
                .map(found -> found.group())
                .toList();
        assertThat(selectors).hasSizeGreaterThanOrEqualTo(panels.size() + alerts.size());
        for (var query : Stream.concat(selectors.stream(), panels.stream()).toList()) {
            soon(() -> {
                if (query.contains("leeway_finding")) {
                    putFindingsOnTheBoard();
                }
                assertThat(prometheus.query(query)).as(query).isNotEmpty();
            });
        }
        soon(() -> {
            JsonNode rules = prometheus.api("rules");
            assertThat(rules.findValuesAsText("health")).hasSameSizeAs(alerts).containsOnly("ok");
            assertThat(rules.findValuesAsText("alertname"))
                    .contains("LeewayInfeasible", "LeewaySystemFileBroken")
                    .doesNotContain("LeewayDown");
        });
    }

    @Test
    @Order(5)
    void fiveHundredBusesFitTheirCardWithoutOverlap() throws IOException {
        var random = new Random(533);
        var text = new StringBuilder(
                "id: large\nrisk: {scenarios: 1}\nprices: {import: 50}\nelectricity:\n  baseKv: 20\n  grid: {bus: 0}\n  lines:\n");
        for (int bus = 1; bus < 533; bus++) {
            int parent = random.nextInt(3) > 0 ? bus - 1 : random.nextInt(bus);
            text.append("    - {id: L%d, from: %d, to: %1$d, rOhm: 0.1, xOhm: 0.1}\n".formatted(bus, parent));
        }
        text.append("hubs:\n");
        IntStream.range(1, 31)
                .forEach(hub -> text.append(
                        "  - {id: hub%d, bus: %d, load: {electricityMw: 0.05}}\n".formatted(hub, 17 * hub)));
        addSystem("large", text.toString());

        browser.open(demo.url("/"), "large");
        var places = browser.strings(
                "return [...document.querySelectorAll('#network .dot')].map(dot => [dot.cx, dot.cy].map(at => Math.floor(at.baseVal.value / 4)).join())");
        assertThat(places).hasSize(533).doesNotHaveDuplicates();
        assertThat(browser.texts("#network text.hub")).hasSizeGreaterThan(20);
        int fitted = diagramWidth();
        assertThat(fitted)
                .isLessThanOrEqualTo(browser.find("#network").getSize().getWidth());
        browser.screenshot("large");
        browser.find("#zoom-in").sendKeys(Keys.ENTER);
        assertThat(diagramWidth()).isGreaterThan(fitted * 3 / 2);
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(5)
    void aTownWithLoopsShowsItsStreetsAndUnfoldsItsHousesOnZooming() throws IOException {
        var random = new Random(3000);
        var text = new StringBuilder(
                "id: town\nprices: {import: 50}\nelectricity:\n  baseKv: 0.4\n  grid: {bus: 0}\n  lines:\n");
        var line = "    - {id: L%s, from: %s, to: %s, rOhm: 0.01, xOhm: 0.01}\n";
        for (int bus = 1; bus <= 1500; bus++) {
            text.append(line.formatted(bus, random.nextInt(25) > 0 ? bus - 1 : random.nextInt(bus), bus))
                    .append(line.formatted("h" + bus, bus, "h" + bus));
        }
        addSystem("town", text.append(line.formatted("loop", 700, 900)).toString());

        browser.open(demo.url("/"), "town");
        assertThat(browser.texts("#network .branch.loop")).hasSize(1);
        assertThat(browser.texts("#network .dot")).hasSizeBetween(1000, 1700);
        assertThat(browser.text("#network-key")).contains("folded away", "Closes a loop");
        browser.screenshot("town");
        IntStream.range(0, 4).forEach(step -> browser.press("#zoom-in", Keys.ENTER));
        assertThat(browser.texts("#network .dot")).hasSize(3001);
        assertThat(browser.errors()).isEmpty();
    }

    /** A trip takes two steps of the real clock to find. These stand until the system's owner next writes its own. */
    private static void putFindingsOnTheBoard() throws Exception {
        var findings = Stream.of("not-following", "import-gap")
                .map(kind -> new InputStatus.Found(kind, MARKUP, Instant.EPOCH, MARKUP))
                .toList();
        var status =
                new InputStatus(StoredJson.SCHEMA, List.of(), List.of(), List.of(), 0, List.of(), findings, List.of());
        send(
                "leeway.status",
                StatusBoard.inputsKey("watched"),
                new String(StoredJson.write(status), StandardCharsets.UTF_8));
    }

    private static int diagramWidth() {
        return Integer.parseInt(
                browser.strings("return [Math.round(document.querySelector('#network > svg').width.baseVal.value)]")
                        .get(0));
    }

    private static void send(String topic, String key, String value) throws Exception {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", "127.0.0.1:" + kafkaPort),
                new StringSerializer(),
                new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, key, value)).get();
        }
    }

    @Test
    @Order(6)
    void thePageSaysWhenItHasLostContactAndKeepsWhatItHad() {
        browser.open(demo.url("/"), DEMO);
        assertThat(browser.text("#contact")).isEmpty();
        demo.close();
        soon(() -> assertThat(browser.text("#contact")).contains("No contact with Leeway since"));
        assertThat(browser.text("#overall")).endsWith("Out of date");
        assertThat(browser.text("#setpoints")).contains("hub2");
    }

    private static void addSystem(String name, String text) throws IOException {
        var told = Pattern.compile("System files +(\\S+)").matcher(demo.out());
        assertThat(told.find()).isTrue();
        Files.move(
                Files.writeString(folder.resolve(name), text),
                Path.of(told.group(1), name + ".yaml"),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
