package io.leeway.format;

import static io.leeway.format.Fuzz.fuzz;
import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.document.TextFile;
import io.leeway.format.input.InputFiles;
import io.leeway.format.input.MessageJson;
import io.leeway.format.input.ReadOptions;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.network.PandapowerTest;
import io.leeway.format.system.SystemFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a good file, a reader accepts it or refuses it in words; it never fails in another way. */
class ReaderFuzzTest {
    private static final String CSV = """
            Title
            start;site;issuedAt;forecastMs;observedKw;curtailed;Süd heatMw;import (EUR/MWh)
            25.10.2026 01:45;moor;2026-10-24T06:00+02:00;7,5;1.200,5;no;0,8;-3
            25.10.2026 02:00;moor;2026-10-24T06:00+02:00;7,1;900;yes;0,8;"4"
            25.10.2026 02:00;moor;24 Oct 2026 6:00 am;6;;;0,7;5
            """;

    @TempDir
    Path folder;

    @Test
    void systemFiles() {
        fuzz(
                Samples.text(Samples.EVERY_KEY),
                1,
                bytes -> SystemFile.load(Path.of("s.yaml"), TextFile.decode("s.yaml", bytes)));
    }

    @Test
    void systemFilesWithUnits() {
        fuzz(
                Samples.text(Samples.CENTRE),
                24,
                bytes -> SystemFile.load(Path.of("s.yaml"), TextFile.decode("s.yaml", bytes)));
    }

    @Test
    void matpowerCases() {
        fuzz(
                Samples.edited(Samples.VILLAGE, "4,1,500", "4,2,500"),
                2,
                bytes -> NetworkFile.read(TextFile.decode("v.m", bytes)));
    }

    @Test
    void pandapowerNetworks() {
        fuzz(PandapowerTest.network(), 3, bytes -> NetworkFile.read(TextFile.decode("n.json", bytes)));
    }

    @Test
    void messages() {
        var lines = (Samples.text(Path.of("src/test/resources/formats/inputs-v1.jsonl"))
                        + Samples.text(Samples.CENTRE_INPUTS))
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            fuzz(lines.get(i), 10 + i, bytes -> {
                var message = MessageJson.read(bytes, null);
                var again = MessageJson.write(message);
                assertThat(MessageJson.write(MessageJson.read(again.getBytes(StandardCharsets.UTF_8), null)))
                        .isEqualTo(again);
            });
        }
    }

    @Test
    void csvFiles() {
        var system = SystemFile.read(Samples.EVERY_KEY);
        fuzz(CSV, 4, bytes -> {
            try {
                InputFiles.read(List.of(Files.write(folder.resolve("f.csv"), bytes)), system, note -> {});
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "latitude,utc_offset_seconds,timezone\n56.1,3600,Europe/Berlin\n\ntime,wind_speed_100m (km/h)\n2026-01-15T13:00,21.6\n2026-01-15T14:00,22\n",
                "MTU (CET/CEST),Sequence,Day-ahead Price (EUR/MWh)\n29/03/2026 01:00 (CET) - 29/03/2026 03:00 (CEST),Sequence 1,5\n29/03/2026 03:00 - 04:00,Sequence 1,6\n",
                "Settlement Date;Settlement Period;Price;Unit\nSun 25/10/2026;49;5;p/kWh\nSun 25/10/2026;50;6;p/kWh\n",
                "# Time zone: UTC+1\nDate,Hour ending,Turbine,Power (kW),heat register (MWh)\n2026-01-15,23,A,5,1000\n2026-01-15,24,A,6,1001\n",
                "{\"utc_offset_seconds\":0,\"hourly_units\":{\"wind_speed_80m\":\"kn\"},\"hourly\":{\"time\":[\"2026-01-15T11:00\"],\"wind_speed_80m\":[10]}}",
                "{\"results\":[{\"value_inc_vat\":21,\"valid_from\":\"2026-01-15T11:00:00Z\",\"valid_to\":\"2026-01-15T11:30:00Z\"}]}",
                "<Publication_MarketDocument><TimeSeries><curveType>A03</curveType><Period><start>2026-01-15T10:00Z</start><end>2026-01-15T11:00Z</end>"
                        + "<resolution>PT15M</resolution><Point><position>1</position><price.amount>5</price.amount></Point></Period></TimeSeries></Publication_MarketDocument>"
            })
    void downloads(String good) {
        var system = SystemFile.read(Path.of("config/village.yaml"));
        fuzz(good, 5, bytes -> {
            try {
                InputFiles.summarise(
                        List.of(Files.write(folder.resolve("f"), bytes)), system, ReadOptions.NONE, note -> {});
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
