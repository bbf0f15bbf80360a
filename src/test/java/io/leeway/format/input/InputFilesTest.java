package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The system is in Europe/Berlin. */
class InputFilesTest {
    private static final EnergySystem SYSTEM = SystemFile.read(Samples.EVERY_KEY);
    private static final String CLEAN = """
            start,site,forecastMw,observedMw
            2026-01-13T10:00:00Z,Mühle,1.275,0.5
            2026-01-13T10:00:00Z,ridge,2,
            2026-01-13T11:00:00Z,Mühle,4,6.75
            """;

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private List<InputMessage> read(String text) {
        return read(text, "UTF-8");
    }

    private List<InputMessage> read(String text, String encoding) {
        try {
            var file = Files.write(folder.resolve("f.csv"), text.getBytes(Charset.forName(encoding)));
            return InputFiles.read(List.of(file), SYSTEM, notes::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, Double> importPrices(String text) {
        return read(text).stream()
                .flatMap(message -> ((InputMessage.Price) message).values().stream())
                .collect(Collectors.toMap(value -> value.start().toString(), InputMessage.PriceValue::importPerMwh));
    }

    @Test
    void anObservationIsKnownWhenItsHourEndsAndAnUndatedForecastADayAhead() {
        var ten = Instant.parse("2026-01-13T10:00:00Z");
        assertThat(read(CLEAN))
                .hasSize(5)
                .isSortedAccordingTo(Comparator.comparing(InputMessage::issuedAt))
                .contains(
                        new InputMessage.WindForecast(
                                "every-key",
                                ten.minus(Duration.ofDays(1)),
                                "Mühle",
                                List.of(new InputMessage.WindValue(ten, null, 1.275, false))),
                        new InputMessage.WindObservation(
                                "every-key",
                                ten.plusSeconds(3600),
                                "Mühle",
                                List.of(new InputMessage.WindValue(ten, null, 0.5, false))));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Wind report, January\n\n START ;Site; Forecast MW ;observed_mw\r\n13.01.2026 11:00;Mühle;1,275;0,5\r\n;;;\r\n13.01.2026 11:00;RIDGE;2;n/a\r\n13.01.2026 12:00;Mühle;4;6,75\r\nTotal;;7,275;7,25",
                "\uFEFFsep=\t\nDate\tTime\tFarm\tForecast (kW)\tActual [kW]\n1/13/26\t11:00 AM\tMühle\t1,275.0\t500\n1/13/26\t11:00 AM\tridge\t2,000\n1/13/26\t12:00 PM\tMühle\t4,000\t6,750",
                "Time (UTC),Mühle forecastMw,observed_Mühle_mw,forecastKw ridge\n13 Jan 2026 10:00,1.275,0.5,2000\n\"Jan 13, 2026 11:00\",4,6.75,-",
                "start,site,forecast,observed\n,,MW,kW\n46035.458333333,Mühle,1.275,500\n202601131100,ridge,2,\n1768302000,Mühle,4,6750",
                "start,site,forecastMw,observedKwh\n2026-01-13 11:00,Mühle,1.2,100\n2026-01-13 11:30,Mühle,1.35,400\n2026-01-13 11:00,ridge,2\n2026-01-13 12:00,Mühle,4,3375\n2026-01-13 12:30,Mühle,4,3375"
            })
    void readsAsTheCleanFileDoes(String saved) {
        assertThat(read(saved)).containsExactlyInAnyOrderElementsOf(read(CLEAN));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"x-UTF-16LE-BOM,Mühle", "UTF-16BE,Mühle", "windows-1252,Mühle", "windows-1250,Łąka"})
    void readsOtherEncodings(String encoding, String site) {
        var text = CLEAN.replace("Mühle", site);
        assertThat(read(text, encoding)).isEqualTo(read(text));
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29,23,60", "2026-10-25,25,60", "2026-10-25,25,15", "2026-03-29,23,10"})
    void aClockChangeLosesAndDoublesNoHour(String day, int hours, int stepMinutes) {
        var midnight = ZonedDateTime.parse(day + "T00:00" + (hours == 23 ? "+01:00" : "+02:00") + "[Europe/Berlin]");
        var rows = new ArrayList<String>();
        var expected = new HashMap<String, Double>();
        for (int minute = 0; minute < 60 * hours; minute += stepMinutes) {
            rows.add(midnight.plusMinutes(minute).toLocalDateTime() + "," + minute);
            expected.put(
                    midnight.plusHours(minute / 60).toInstant().toString(),
                    minute - minute % 60 + (60 - stepMinutes) / 2.0);
        }
        assertThat(importPrices("start,import\n" + String.join("\n", rows)))
                .isEqualTo(expected)
                .hasSize(hours);
        Collections.reverse(rows);
        assertThat(importPrices("start,import\n" + String.join("\n", rows))).isEqualTo(expected);
    }

    @Test
    void anEmptyCellStillCountsAsTheFirstOfARepeatedHour() {
        assertThat(importPrices("start,import\n2026-10-25 02:00,\n2026-10-25 02:00,7"))
                .isEqualTo(Map.of("2026-10-25T01:00:00Z", 7.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start;Import (EUR/MWh)   | 2026-01-05 01:00;1.037,8     | 1037.8
            start;import ct/kWh      | 2026-01-05 01:00;-3,5        | -35
            start,price_eur_mwh      | 2026-01-04T24:00Z,(5.25)     | -5.25
            start (dd/mm/yyyy),import | 05/01/2026 01:00,1 200.5    | 1200.5
            MTU;import               | 05.01.2026 01:00 - 05.01.2026 02:00;4 | 4
            date,hour,import         | 46027,1,9                    | 9
            """)
    void readsPricesAsMarketsPublishThem(String header, String row, double price) {
        assertThat(importPrices(header + "\n" + row)).isEqualTo(Map.of("2026-01-05T00:00:00Z", price));
    }

    @Test
    void loadsAndAssetsAreNamedByRowOrByHeading() {
        var text =
                "start,hub,unit,heatKw,available,G4 gasMw,scale,air_temp_c\n2026-01-05T00:00Z,Süd,chp,800,50%,0.3,,4\n2026-01-05T01:00Z,,,,,,1.2,4";
        var start = Instant.parse("2026-01-05T00:00:00Z");
        var issued = start.minus(Duration.ofDays(1));
        var scale = List.of(new LoadValue(start.plusSeconds(3600), null, null, null, null, 1.2));
        assertThat(read(text))
                .containsExactly(
                        new Load(
                                "every-key",
                                issued,
                                LoadPlace.HUB,
                                "Süd",
                                List.of(new LoadValue(start, null, null, 0.8, null, null))),
                        new Load(
                                "every-key",
                                issued,
                                LoadPlace.GAS_NODE,
                                "G4",
                                List.of(new LoadValue(start, null, null, null, 0.3, null))),
                        new InputMessage.Asset(
                                "every-key",
                                issued,
                                InputMessage.AssetUnit.CHP,
                                "Süd",
                                List.of(new InputMessage.AssetValue(start, 0.5, null, null))),
                        new Load("every-key", issued.plusSeconds(3600), LoadPlace.FEEDER, "HV", scale),
                        new Load("every-key", issued.plusSeconds(3600), LoadPlace.FEEDER, "East", scale));
        assertThat(notes).singleElement().asString().endsWith("columns that were not used: 1 ('air_temp_c')");
    }

    @Test
    void keepsSeveralIssuesOfAForecastApartAndTheirObservationOnce() {
        var text =
                "start,site,issuedAt,forecastMs,observedMs\n2026-01-05T12:00Z,moor,2026-01-04T00:00Z,5,6\n2026-01-05T12:00Z,moor,2026-01-05T00:00Z,7,6";
        assertThat(read(text))
                .map(message -> message.issuedAt().toString())
                .containsExactly("2026-01-04T00:00:00Z", "2026-01-05T00:00:00Z", "2026-01-05T13:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            start,import~05/01/2026 10:00,1                      | f.csv:2: start '05/01/2026 10:00' could have the day or the month first
            start;import~2026-01-05 10:00;1.234                  | import '1.234' could have decimals or thousands
            start,import~2026-01-05 10:00,37,8                   | more cells than the header has; with decimal commas
            start,import~2026-03-29 02:00,1                      | does not exist in Europe/Berlin
            start,import~2026-01-05 10:00,1~2026-01-05 10:07,1   | f.csv:3: 2026-01-05T09:07:00Z is neither the start of an hour
            start,import~2026-01-05 10:00,1~2026-01-05 10:00,2   | f.csv:3: import for 2026-01-05T09:00:00Z is also on line 2
            start,import~2026-02-30 10:00,1                      | start must be a date and time
            start,import~2026-01-05,1~2026-01-06,2               | the dates have no time of day
            start,import,x~2026-01-05 10:00,1,"a~2026-01-05 11:00,2,b | a quote is not closed
            start,import                                         | no row holds a value
            site,forecastMs~moor,3                               | no column gives the start
            start,site,forcastMw~2026-01-05 10:00,moor,1         | the nearest known column is 'forecastMw'
            start,site,forecast~2026-01-05 10:00,moor,1          | column 'forecast': say which quantity it is and in what unit
            start,moor,ridge~2026-01-05 10:00,1,1                | column 'moor': say which quantity
            start,wf9 forecastMw~2026-01-05 10:00,1              | has no site, hub, bus or gas node 'wf9'
            start,site,forecastMs~2026-01-05 10:00,mor,1         | there is no site 'mor'; the nearest is 'moor'
            start,site,observedMw~2026-01-05 10:00,moor,2500     | is it in kW?
            start,site,observedMw~2026-01-05 10:00,moor,-999     | powerMw must be from -5
            start,bus,heatMw~2026-01-05 10:00,B,1                | heatMw does not apply to a bus
            {"type":"price"}~{oops}~{"type":"tide"}              | f.csv:3: type must be one of
            """)
    void namesTheCause(String text, String cause) {
        assertThat(Samples.problems(() -> read(text.replace('~', '\n'))))
                .anySatisfy(problem -> assertThat(problem).contains(cause));
    }

    @Test
    void readsMessagesOneALineOrAsAListAndPassesOverOtherSystems() {
        var lines = read(CLEAN).stream().map(MessageJson::write).toList();
        var other = lines.get(0).replace("every-key", "other");
        assertThat(read(String.join("\r\n\r\n", lines) + "\n" + other, "UTF-16"))
                .isEqualTo(read(CLEAN));
        assertThat(read("[\n" + String.join(",\n", lines) + "]")).isEqualTo(read(CLEAN));
        assertThat(notes).singleElement().asString().endsWith("passed over the messages for 'other'");
    }

    @Test
    void twoFilesMayRepeatAValueButNotDisagree() throws IOException {
        var first = Files.writeString(folder.resolve("a.csv"), "start,import\n2026-01-13T10:00Z,900");
        var same = Files.writeString(folder.resolve("b.csv"), "start,import,gas\n2026-01-13T10:00Z,900,30");
        var other = Files.writeString(folder.resolve("c.csv"), "start,price\n2026-01-13T10:00Z,90");

        assertThat(InputFiles.read(List.of(first, same), SYSTEM, notes::add)).hasSize(2);
        assertThatThrownBy(() -> InputFiles.read(List.of(first, same, other), SYSTEM, notes::add))
                .hasMessageContainingAll(
                        "c.csv: price for 2026-01-13T10:00:00Z is also in", "a.csv, with another value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-92,40 €", "€ -92.40", "-€92.40", "-92,4\u00A0EUR", "(€92.40)"})
    void aPriceMayCarryItsCurrency(String cell) {
        assertThat(importPrices("start;import (EUR/MWh)\n2026-01-13T10:00Z;" + cell))
                .containsValue(-92.4);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"price (USD/MWh),20,USD", "price_gbp_mwh,20,GBP", "price,£20,£", "price (EUR/MWh),20 CHF,CHF"})
    void anotherCurrencyIsPointedOut(String heading, String cell, String currency) {
        assertThat(importPrices("start," + heading + "\n2026-01-13T10:00Z," + cell))
                .containsValue(20.0);
        assertThat(notes).singleElement().asString().contains("prices in " + currency + " are taken as EUR");
    }

    @Test
    void aHeadingMayNameAHubsUnitAndAvailabilityMayBeAWord() {
        var hub = SYSTEM.hubs().stream()
                .filter(each -> each.battery() != null)
                .findFirst()
                .orElseThrow()
                .id();

        assertThat(read("start," + hub + " battery storedKwh," + hub
                        + " Battery available\n2026-01-13T10:00Z,500,FALSE"))
                .isEqualTo(read("start,hub,unit,storedMwh,available\n2026-01-13T10:00Z," + hub + ",battery,0.5,0"));
    }

    @Test
    void aMisspeltNameInAHeadingGetsTheNearest() {
        assertThatThrownBy(() -> read("start,rigde forecastMw\n2026-01-13T10:00Z,1"))
                .hasMessageContaining("the nearest name is 'ridge'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"powerMW", "power_mw"})
    void aMessagesQuantityIsNotLostToItsSpelling(String key) {
        var message = """
                {"type":"wind-forecast","system":"every-key","site":"ridge","issuedAt":"2026-01-13T06:00:00Z",\
                "values":[{"start":"2026-01-13T10:00:00Z","speedMs":7,"powerMw":1.5}]}""";

        assertThat(read(message.replace("powerMw", key))).isEqualTo(read(message));
    }
}
