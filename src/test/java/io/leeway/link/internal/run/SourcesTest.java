package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Fuzz;
import io.leeway.format.Samples;
import io.leeway.format.input.InputFiles;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Messages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Providers on loopback that answer in the real ones' forms, and that page, stall, refuse and lie. */
class SourcesTest {
    private static final long NOON = Bench.NOON.getEpochSecond();
    private static final String CHARTS = "provider: energy-charts, area: DE-LU";

    @TempDir
    Path folder;

    @AutoClose
    private final MockProvider provider = new MockProvider();

    @AutoClose
    private Bench link;

    SourcesTest() throws IOException {}

    private Bench link(String keys) throws IOException {
        return link(Bench.SYSTEM, keys + ", url: '" + provider.url() + "'");
    }

    private Bench link(Path system, String keys) throws IOException {
        if (link != null) {
            link.close();
        }
        link = new Bench(folder, "system: " + system + "\nsources: [{id: s, " + keys + "}]");
        return link;
    }

    private static String charts(Object... prices) {
        return "{\"license_info\":\"CC BY 4.0\",\"unix_seconds\":"
                + IntStream.range(0, prices.length)
                        .mapToObj(at -> NOON + 900L * at)
                        .toList() + ",\"price\":" + Arrays.toString(prices)
                + ",\"unit\":\"EUR / MWh\",\"deprecated\":false}";
    }

    @Test
    void energyChartsSendsOnlyWhatIsNewAlsoAfterARestart() throws Exception {
        provider.answers(200, charts(80.5, -3));
        assertThat(link(CHARTS + ", as: [import, export]").fetch()).isEqualTo(Duration.ofMinutes(15));
        assertThat(provider.request(0)).isEqualTo("/price {bzn=DE-LU, end=2026-01-18T00:00Z, start=2026-01-14T00:00Z}");
        assertThat(link.sent)
                .singleElement()
                .satisfies(
                        message -> assertThat(MessageJson.write(message)).contains("\"import\":80.5,\"export\":80.5"));
        assertThat(link.taken("export")).containsExactly("0/15 80.5", "15/15 -3");

        link.fetch();
        assertThat(link.sent).isEmpty();

        provider.answers(200, charts(80.5, -4, 7, null));
        link(CHARTS + ", as: [import, export]").fetch();
        assertThat(link.taken("import")).containsExactly("15/15 -4", "30/15 7");
        assertThat(link.problems()).isEmpty();
    }

    @Test
    void oneReaderServesTheFileAndTheReply() throws Exception {
        provider.answers(200, charts(80.5, -3, 12));
        link(CHARTS).fetch();

        var read = InputFiles.read(
                List.of(Files.writeString(folder.resolve("price.json"), charts(80.5, -3, 12))),
                link.file.system(),
                start -> Bench.NOON,
                note -> {});

        assertThat(link.sent).isEqualTo(read).isNotEmpty();
    }

    @Test
    void entsoE() throws Exception {
        provider.answers(200, """
                <?xml version="1.0" encoding="utf-8"?>
                <Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3"><type>A44</type><TimeSeries>
                <in_Domain.mRID codingScheme="A01">10YDK-1--------W</in_Domain.mRID><contract_MarketAgreement.type>A01</contract_MarketAgreement.type>
                <currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>A03</curveType>
                <Period><timeInterval><start>2026-01-15T12:00Z</start><end>2026-01-15T12:45Z</end></timeInterval><resolution>PT15M</resolution>
                <Point><position>1</position><price.amount>61.2</price.amount></Point><Point><position>3</position><price.amount>70</price.amount></Point>
                </Period></TimeSeries></Publication_MarketDocument>""");

        link("provider: entso-e, area: DK1, key: {env: KEY}").fetch();

        assertThat(provider.request(0))
                .isEqualTo(
                        "/api {contract_MarketAgreement.type=A01, documentType=A44, in_Domain=10YDK-1--------W, out_Domain=10YDK-1--------W,"
                                + " periodEnd=202601180000, periodStart=202601140000, securityToken=" + MockProvider.KEY
                                + "}");
        assertThat(link.taken("import")).as(link.problems()).containsExactly("0/15 61.2", "15/15 61.2", "30/15 70");
    }

    @Test
    void energinetIsPagedByItsOffset() throws Exception {
        provider.answers(query -> {
            int offset = Integer.parseInt(query.get("offset"));
            return "{\"total\":3,\"limit\":1,\"dataset\":\"DayAheadPrices\",\"records\":[{\"TimeUTC\":\"2026-01-15T12:%02d:00\",\"TimeDK\":\"2026-01-15T13:%02d:00\",\"PriceArea\":\"DK1\",\"DayAheadPriceEUR\":%d,\"DayAheadPriceDKK\":700}]}"
                    .formatted(15 * offset, 15 * offset, 90 + offset);
        });

        link("provider: energinet, area: DK1").fetch();

        assertThat(provider.request(2))
                .isEqualTo(
                        "/dataset/DayAheadPrices {end=2026-01-18T00:00, filter={\"PriceArea\":[\"DK1\"]}, limit=1500, offset=2, sort=TimeUTC, start=2026-01-14T00:00, timezone=UTC}");
        assertThat(link.taken("import")).as(link.problems()).containsExactly("0/15 90", "15/15 91", "30/15 92");
        assertThat(link.log()).doesNotContain("one page");
    }

    @Test
    void octopusIsPagedByNextAndNeverLeavesItsHost() throws Exception {
        var page =
                "{\"count\":2,\"next\":%s,\"previous\":null,\"results\":[{\"value_exc_vat\":20,\"value_inc_vat\":%s,\"valid_from\":\"2026-01-15T%s:00Z\",\"valid_to\":\"2026-01-15T%s:00Z\",\"payment_method\":null}]}";
        provider.answers(query -> query.containsKey("page")
                ? page.formatted(null, 15, "12:00", "12:30")
                : page.formatted("\"https://elsewhere.invalid/v1/rates/?page=2\"", 21, "12:30", "13:00"));
        var system = Files.writeString(
                folder.resolve("pounds.yaml"), Samples.edited(Bench.SYSTEM, "import:", "currency: GBP, import:"));

        link(
                        system,
                        "provider: octopus, tariff: E-1R-AGILE-OUTGOING-19-05-13-C, as: export, url: '" + provider.url()
                                + "'")
                .fetch();

        assertThat(provider.request(0))
                .isEqualTo(
                        "/v1/products/AGILE-OUTGOING-19-05-13/electricity-tariffs/E-1R-AGILE-OUTGOING-19-05-13-C/standard-unit-rates/"
                                + " {page_size=1500, period_from=2026-01-14T00:00Z, period_to=2026-01-18T00:00Z}");
        assertThat(link.sent).map(MessageJson::write).noneMatch(message -> message.contains("import"));
        assertThat(link.taken("export")).as(link.problems()).containsExactly("0/30 150", "30/30 210");
    }

    @Test
    void openMeteoGivesEachSiteItsOwnWeatherAndItsPast() throws Exception {
        provider.answers(query -> {
            var variable = query.get("hourly");
            var unit = variable.startsWith("wind") ? "m/s" : variable.startsWith("temp") ? "°C" : "W/m²";
            return "{\"latitude\":%s,\"longitude\":9.6,\"utc_offset_seconds\":0,\"timezone\":\"GMT\",\"hourly_units\":{\"time\":\"iso8601\",\"%s\":\"%s\"},\"hourly\":{\"time\":%s,\"%s\":%s}}"
                    .formatted(
                            query.get("latitude"),
                            variable,
                            unit,
                            IntStream.of(10, 11, 12, 13)
                                    .mapToObj(hour -> "\"2026-01-15T" + hour + ":00\"")
                                    .toList(),
                            variable,
                            unit.equals("W/m²") ? "[0,100,200,500]" : "[5,6,7,8]");
        });

        link("provider: open-meteo, sites: [ridge, roof], key: {env: KEY}").fetch();

        assertThat(link.problems()).isEmpty();
        var asked = IntStream.range(0, provider.requests.size())
                .mapToObj(provider::request)
                .map(request -> request.replace("apikey=" + MockProvider.KEY, "key"))
                .toList();
        assertThat(asked)
                .hasSize(6)
                .contains(
                        "/v1/forecast {key, forecast_days=3, hourly=wind_speed_120m, latitude=52.5, longitude=9.6, past_days=0, timezone=GMT, wind_speed_unit=ms}",
                        "/v1/forecast {key, azimuth=20, forecast_days=3, hourly=global_tilted_irradiance, latitude=52.4, longitude=9.7, past_days=0, tilt=25, timezone=GMT}",
                        "/v1/forecast {key, forecast_days=1, hourly=temperature_2m_previous_day1, latitude=52.4, longitude=9.7, past_days=60, timezone=GMT}");
        assertThat(link.sent)
                .allSatisfy(message -> assertThat(Messages.starts(message))
                        .allMatch(start -> message.issuedAt()
                                .equals(start.isBefore(Bench.NOON) ? start.minus(Duration.ofDays(1)) : Bench.NOON)));
        assertThat(link.taken("speedMs")).containsExactly("0 7", "60 8", "-120 5", "-60 6");
        assertThat(link.taken("powerMw"))
                .as("each is the mean of the hour before, and 1000 W/m² gives 90% of 2 MW")
                .containsExactly("0 0.9", "-180 0", "-120 0.18", "-60 0.36");
        assertThat(link.taken("temperatureC")).containsExactly("0 7", "60 8", "-120 5", "-60 6");

        link.fetch();
        assertThat(provider.requests).as("the past is not fetched again").hasSize(9);
        assertThat(link.sent).isEmpty();
    }

    @Test
    void anyUrlWithItsKeyInAHeaderAndItsOwnLayout() throws Exception {
        provider.handler = exchange -> MockProvider.reply(
                exchange,
                ("Bearer " + MockProvider.KEY)
                                .equals(exchange.getRequestHeaders().getFirst("Authorization"))
                        ? 200
                        : 401,
                "Zeit;Wärme\n15.01.2026 13:15;400,5\n15.01.2026 13:30;420\n");

        link("key: {env: KEY}, headers: {Authorization: 'Bearer {key}'}, column: [heatKw=Wärme]")
                .fetch();
        assertThat(link.problems())
                .as("advice in the link file's words")
                .contains("column: 'school heatKw")
                .doesNotContain("--");

        link("key: {env: KEY}, headers: {Authorization: 'Bearer {key}'}, column: [school heatKw=Wärme], zone: Europe/Berlin, stamps: end")
                .fetch();

        assertThat(link.taken("heatMw")).as(link.problems()).containsExactly("0/15 0.4005", "15/15 0.42");
    }

    @Test
    void aFolderIsReadFileByFileAndABadOneStopsNoOther() throws Exception {
        var inbox = Files.createDirectory(folder.resolve("inbox"));
        drop(inbox.resolve("a.csv"), "start,import\n2026-01-15T13:00Z,eighty\n", 1);
        drop(inbox.resolve("b.csv"), "start,import\n2026-01-15T14:00Z,70\n", 2);
        drop(inbox.resolve("c.csv.part"), "start,import\n2026-01-15T15:00Z,6", 3);

        link(Bench.SYSTEM, "folder: inbox").fetch();
        assertThat(link.taken("import")).containsExactly("120 70");
        assertThat(link.problems()).contains("a.csv:2");

        drop(inbox.resolve("a.csv"), "start,import\n2026-01-15T13:00Z,80\n", 4);
        link(Bench.SYSTEM, "folder: inbox").fetch();
        assertThat(link.taken("import")).containsExactly("60 80");
        assertThat(link.problems()).isEmpty();
    }

    private static void drop(Path file, String text, int second) throws IOException {
        Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(1000L * second));
    }

    @ParameterizedTest
    @ValueSource(strings = {"600", "Thu, 15 Jan 2026 12:10:00 GMT"})
    void honoursRetryAfterAlsoOverARestart(String retryAfter) throws Exception {
        provider.answers(429, "{\"detail\":\"Slow down\"}", "Retry-After", retryAfter);
        link(CHARTS).fetch();
        assertThat(link.problems()).contains("429", "Slow down");

        link(CHARTS).now = Bench.at(9);
        assertThat(link.fetch()).isEqualTo(Duration.ofMinutes(1));
        assertThat(provider.requests).hasSize(1);

        provider.answers(200, charts(1, 2));
        link.now = Bench.at(10);
        link.fetch();
        assertThat(link.taken("import")).hasSize(2);
    }

    @Test
    void backsOffUntilItIsAnswered() throws Exception {
        provider.answers(503, "");
        link(CHARTS);
        for (long seconds : List.of(10L, 20L, 40L, 80L, 160L, 320L, 640L, 900L, 900L)) {
            assertThat(link.fetch().toSeconds()).isBetween(seconds, seconds * 6 / 5);
        }
        assertThat(link.log().lines()).as("a fault that lasts takes one line").hasSize(1);

        provider.answers(200, charts(1, 2));
        assertThat(link.fetch()).isEqualTo(Duration.ofMinutes(15));
        assertThat(link.log()).contains("source s works again");
    }

    @ParameterizedTest
    @CsvSource({"1,200,300ms,no whole reply within 300ms", "65536,0,1m,larger than the limit of 8 MiB"})
    void aReplyWithoutEndIsCutOff(int bytes, int pauseMillis, String timeout, String reason) throws Exception {
        provider.handler = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (!Thread.currentThread().isInterrupted()) {
                exchange.getResponseBody().write(new byte[bytes]);
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(pauseMillis * 1_000_000L);
            }
        };

        link(CHARTS + ", timeout: " + timeout).fetch();

        assertThat(link.problems()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            200 ¦ <html><title>Maintenance</title></html> ¦ ¦ a web page
            200 ¦ {"error":true,"reason":"Bad token KEY"} ¦ ¦ Bad token ***
            401 ¦ <h1>KEY is unknown</h1> ¦ ¦ answers 401, and says '*** is unknown'
            200 ¦ {"unix_seconds":[1768478400,1768479300],"price":[1]} ¦ ¦ one value for each time
            200 ¦ {"unix_seconds":[1768478400,1768479300],"price":[1, ¦ ¦ JSON
            200 ¦ {"unix_seconds":[1768478400],"price":[1e30]} ¦ ¦ must be from
            200 ¦ {"unix_seconds":[1668478500],"price":[90]} ¦ ¦ nothing for the present
            200 ¦ {"unix_seconds":[1968478200.0],"price":[90]} ¦ ¦ more than a year ahead
            404 ¦ no content available ¦ ¦ nothing for the present
            200 ¦ {"next":"?page=2","results":[{"start":"2026-01-15T12:00Z","price":1}]} ¦ ¦ run in a circle
            302 ¦ `` ¦ https://elsewhere.invalid/?token=KEY ¦ redirected to https://elsewhere.invalid;
            302 ¦ `` ¦ /again ¦ limit of 50 requests
            """)
    void aLieOrARefusalSendsNothingAndShowsNoKey(int status, String body, String location, String reason)
            throws Exception {
        provider.answers(
                status,
                body.replace("KEY", MockProvider.KEY),
                "Location",
                String.valueOf(location).replace("KEY", "s3cret"));

        link((body + location).contains("KEY") ? "provider: entso-e, area: DE-LU, key: {env: KEY}" : CHARTS)
                .fetch();

        assertThat(link.sent).isEmpty();
        assertThat(link.problems()).contains(reason);
        assertThat(link.problems() + link.log() + link.file).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"unix_seconds\":[1768478400,1768479300],\"price\":[1.5,-2],\"unit\":\"EUR / MWh\"}",
                "{\"total\":1,\"next\":null,\"records\":[{\"TimeUTC\":\"2026-01-15T12:00:00\",\"PriceArea\":\"DK1\",\"DayAheadPriceEUR\":92.4}]}",
                "{\"next\":\"http://a.invalid/b?page=2\",\"results\":[{\"start\":\"2026-01-15T12:00Z\",\"price\":1}]}"
            })
    void noDamagedReplyBreaksTheSource(String good) throws Exception {
        link("provider: energinet, area: DK1");
        var random = new Random(27);
        for (int round = 0; round < 150; round++) {
            provider.answers(200, Fuzz.mutate(good, random));

            assertThat(link.fetch()).isPositive();
        }
        assertThat(link.log()).contains("WARN");
    }

    @Test
    void whatWouldFillTheHeapIsRefused() throws Exception {
        var rows = "start,import\n" + "2026-01-15T12:00Z,1\n".repeat(100_000);
        var packed = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(packed)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write("<c/>".repeat(200_001).getBytes(StandardCharsets.UTF_8));
        }
        for (byte[] body : List.of(rows.getBytes(StandardCharsets.UTF_8), packed.toByteArray())) {
            provider.handler = exchange -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
            };

            link("every: 1h").fetch();

            assertThat(link.problems()).contains("more than the limit of 200000 fields", "leeway feed");
        }

        provider.answers(
                200,
                "start,school heatKwh\n"
                        + IntStream.range(0, 5000)
                                .mapToObj(row -> (NOON - 21_600L * (5000 - row)) + "," + 1000 * row + "\n")
                                .collect(Collectors.joining()));
        link.fetch();
        assertThat(link.problems()).as("a meter's count is cut into steps").contains("limit of 100000 steps");
    }
}
