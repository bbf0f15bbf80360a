package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.Tools;
import io.leeway.format.Samples;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium. The page redraws itself, so elements are read in one step. Checks wait for a state, and no action is repeated. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        var options = new ChromeOptions()
                .setBinary(Tools.find("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1440,1500");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium has no sandbox for root, and will not start without this.
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.find("chromedriver").toFile())
                        .build(),
                options);
    }

    static void soon(ThrowingRunnable check) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptions()
                .untilAsserted(check);
    }

    /** Waits until the system's plan is shown with setpoints. */
    void open(String page, String system) {
        open(page, system, "plan");
        soon(() -> assertThat(text("#headline")).contains("revision"));
    }

    void open(String page, String system, String view) {
        driver.get(page + "#system=" + URLEncoder.encode(system, StandardCharsets.UTF_8) + "&view=" + view);
        soon(() -> assertThat(text("h1")).isEqualTo(system));
    }

    /** By its link. */
    void view(String name) {
        press("[data-key='view " + name + "']", Keys.ENTER);
        soon(() -> assertThat(texts("#" + name + "-view:not([hidden])")).hasSize(1));
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Texts that lie on one another, and a page that is wider than its window. */
    List<String> layoutFaults() {
        return strings(Samples.text(Path.of("src/test/resources/deploy/layout-faults.js")));
    }

    /** Into whatever has the focus. */
    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void visit(String page) {
        driver.get(page);
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(found => found.textContent)", selector);
    }

    List<String> strings(String script, Object... arguments) {
        return ((List<?>) driver.executeScript(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Finds and focuses in one step, since the page may redraw between two. A redraw keeps the focus. */
    void press(String selector, Keys key) {
        driver.executeScript("document.querySelector(arguments[0]).focus()", selector);
        type(key);
    }

    void pointAt(String selector) {
        driver.executeScript("document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector);
        new Actions(driver).moveToElement(find(selector)).perform();
    }

    /** The key of the element that has the focus. */
    String focused() {
        return strings("return [document.activeElement.dataset.key]").get(0);
    }

    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Saves target/screenshots/NAME.png. */
    void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
