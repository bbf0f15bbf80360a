package io.leeway.deploy;

import static io.leeway.deploy.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.daemon.LeewayProcess;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.operation.Hours;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** An operator runs the demo's heat plant from the page, with the keyboard alone. */
class OperatorIT {
    private static final String PLANT = "heat-plant";
    private static final String API = "/api/v1/systems/" + PLANT;

    @TempDir
    Path folder;

    private Browser browser;
    private LeewayProcess demo;

    private void startDemo() throws IOException {
        demo = LeewayProcess.start(
                folder,
                "demo",
                "--port",
                String.valueOf(EmbeddedBroker.freePort()),
                "--kafka-port",
                "0",
                "--state",
                "kept");
        demo.awaitReady();
        soon(() -> assertThat(demo.out()).contains("Ctrl-C"));
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(demo).ifPresent(LeewayProcess::close);
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    private String printed(String before) throws IOException {
        return Pattern.compile(before + " +(\\S+)")
                .matcher(demo.out())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private List<String> row(String unit) {
        return browser.strings(
                "return [...[...document.querySelectorAll('#plant tbody tr')].find(row => row.querySelector('b').textContent === arguments[0]).cells].map(cell => cell.textContent)",
                unit);
    }

    private double setpointMw(String unit) {
        return Double.parseDouble(row(unit).get(1).replace("off", "0").replace("follows heat", ""));
    }

    @Test
    void aTripAndAnOrderAreSeenAnsweredAndKeptInTheLogAndNobodyElseWrites() throws Exception {
        browser = new Browser();
        startDemo();
        browser.visit(demo.url("/#system=" + PLANT));
        soon(() -> assertThat(browser.text("#plant")).contains("works engine1", "ridge", "EUR/MWh"));
        assertThat(browser.texts("#running .lane")).hasSize(10);
        assertThat(browser.text("#exchange") + browser.text("#stores"))
                .contains("export up to 3.20 MW", "works tank holds");
        assertThat(browser.text("#alarms")).isEmpty();

        leaveOnlyTheEngineAndTheBoilers();
        tripTheEngine();
        signInAndAcknowledge();
        browser.press("[aria-label^='End… works engine1']", Keys.ENTER);
        assertThat(browser.text("#order[open]")).contains("This overrules what a feed has said");
        browser.type(Keys.ESCAPE);
        orderTheWasteHeatOff();
        everyViewFits();
        assertThat(browser.errors()).allMatch(error -> error.contains("/login") && error.contains("401"));
        writeWithoutTheRoleAndFromAnotherOrigin();

        assertThat(demo.stop()).isIn(0, 143);
        startDemo();
        browser.open(demo.url("/"), PLANT, "log");
        soon(() -> assertThat(browser.texts("#log tbody tr"))
                .anyMatch(event ->
                        event.contains("works engine1 went out of service without notice") && event.contains("Alarm"))
                .anyMatch(event -> event.contains("works bakery is ordered off") && event.contains("demo"))
                .noneMatch(event -> event.contains("estate boiler is")));
        browser.screenshot("log");

        browser.view("now");
        soon(() -> assertThat(browser.text("#orders")).contains("works bakery ordered off", "by demo"));
        browser.press("[aria-label^='Lift… works bakery']", Keys.ENTER);
        browser.type("demo", Keys.TAB, printed("with the password"), Keys.ENTER);
        quoteAndSend("It (saves|costs|adds).*");
        soon(() -> assertThat(browser.text("#orders")).doesNotContain("bakery"));
    }

    /** Which unit would take over otherwise depends on the time of day. */
    private void leaveOnlyTheEngineAndTheBoilers() throws Exception {
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(2));
        var hour = Hours.startOf(Instant.now());
        var orders = Stream.of("engine1", "engine2", "wood", "rod", "air", "tank", "main")
                .map(unit ->
                        "{'type':'asset','system':'%s','hub':'works','unit':'%s','values':[{'start':'%s','end':'%s','fixedMw':%s}]}"
                                .formatted(PLANT, unit, hour, Hours.after(hour, 4), unit.equals("engine1") ? 2 : 0))
                .collect(Collectors.joining("\n"));
        assertThat(demo.post(
                                "/api/v1/messages",
                                orders,
                                "Authorization",
                                LeewayProcess.basic("demo", printed("with the password")))
                        .statusCode())
                .isEqualTo(202);
        soon(() -> {
            assertThat(row("works engine1").get(3)).isEqualTo("It is ordered to 2 MW (demo).");
            assertThat(row("works main").get(3)).isEqualTo("It is ordered off (demo).");
            assertThat(row("works peak").get(3)).startsWith("It is at the margin");
            assertThat(browser.text("#now-status")).isEmpty();
        });
    }

    private void tripTheEngine() throws IOException {
        double boilerMw = setpointMw("works peak");
        browser.visit(printed("Simulated plant"));
        browser.press("[action^='/trip/works%2Fengine1'] button", Keys.ENTER);
        soon(() -> assertThat(demo.json(API + "/now").get("alarms")).isNotEmpty());

        browser.open(demo.url("/"), PLANT, "now");
        soon(() -> {
            assertThat(browser.text("#alarms")).contains("Alarm: works engine1 went out of service without notice");
            assertThat(row("works engine1")).element(3).asString().contains("Tripped", "It is out of service");
            assertThat(setpointMw("works engine1")).isZero();
            // At 2 MW the engine gave 0.932 MW of heat, and the boiler's efficiency is 0.93.
            assertThat(setpointMw("works peak") - boilerMw).isCloseTo(1.0, within(0.2));
        });
        assertThat(browser.text("#overall")).contains("new alarm");
        browser.screenshot("trip");
    }

    private void signInAndAcknowledge() throws IOException {
        browser.press("#alarms button", Keys.ENTER);
        browser.type("demo", Keys.TAB, "?", Keys.ENTER);
        soon(() -> assertThat(browser.text("#sign-in-problem")).contains("wrong"));
        assertThat(browser.text("#alarms")).doesNotContain("acknowledged");

        browser.type(Keys.BACK_SPACE, printed("with the password"), Keys.ENTER);
        soon(() -> assertThat(browser.text("#alarms")).contains("Still standing", "acknowledged by demo"));
    }

    private void orderTheWasteHeatOff() throws IOException {
        browser.press("[aria-label='Order for works bakery']", Keys.ENTER);
        browser.type("Stay");
        quoteAndSend("It costs about \\d+ EUR.*works bakery takes .* less.*");
        soon(() -> assertThat(row("works bakery").get(3)).isEqualTo("It is ordered off (demo)."));
        assertThat(browser.focused()).contains("bakery");
    }

    private void quoteAndSend(String cost) throws IOException {
        soon(() -> assertThat(browser.text("#order[open] #order-send")).isEqualTo("Send without the cost"));
        // A quote has a deadline, and a demo that has just started keeps every core busy.
        soon(() -> assertThat(demo.json("/api/v1/systems").get("systems"))
                .allMatch(system -> system.get("awaitsReplan").isNull()));
        browser.press("#order-quote", Keys.ENTER);
        soon(() -> assertThat(browser.text("#order-cost")).matches(cost));
        for (int width : List.of(400, 1440)) {
            browser.resize(width);
            assertThat(browser.layoutFaults()).isEmpty();
        }
        browser.screenshot("order");
        browser.type(Keys.TAB, Keys.ENTER);
    }

    private void everyViewFits() throws IOException {
        for (var system : List.of("six-hub-sun", "six-hub-stores", PLANT)) {
            browser.open(demo.url("/"), system);
            for (int width : List.of(400, 900, 1300)) {
                browser.resize(width);
                for (var view : List.of("now", "plan", "log", "trust")) {
                    browser.view(view);
                    soon(() -> assertThat(browser.layoutFaults())
                            .as("%s, %s at %d px", system, view, width)
                            .isEmpty());
                }
            }
        }
    }

    /** The plant's panel has another port. It is even given the password. */
    private void writeWithoutTheRoleAndFromAnotherOrigin() throws Exception {
        var order = "{'hub':'estate','unit':'boiler','mode':'off','hours':1}";
        assertThat(demo.post(API + "/orders", order).statusCode()).isEqualTo(401);

        browser.visit(printed("Simulated plant"));
        assertThat(browser.strings(
                        """
                const [address, body, Authorization] = arguments;
                return Promise.all(['cors', 'no-cors'].map(mode =>
                  fetch(address, {method: 'POST', mode, body, headers: {'Content-Type': 'application/json', Authorization}}).then(answer => answer.type, () => 'refused')));
                """,
                        demo.url(API + "/orders"),
                        order.replace('\'', '"'),
                        LeewayProcess.basic("demo", printed("with the password"))))
                .containsExactly("refused", "opaque");
    }
}
