package io.leeway.format.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Samples;
import io.leeway.system.DemandPoint;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.TapChanger;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldKeysTest {
    private static final Path SAMPLE = Samples.EVERY_KEY.resolveSibling("system-field.yaml");

    @Test
    void readsStepsSunErrorsAndControls() {
        var system = SystemFile.read(SAMPLE);

        assertThat(system.timeGrid().stepMinutes()).isEqualTo(15);
        assertThat(system.risk().anyAlpha()).isEqualTo(0.06);
        assertThat(system.solar())
                .isEqualTo(new SolarFleet(List.of(new SolarSite("roof", "school", 3, false, 1, 0.3, 0.95)), 0.7));
        assertThat(system.electricity().grids().get(0).tapChanger()).isEqualTo(new TapChanger(0.0125, 4, 0.5, -1));
        assertThat(system.loadErrors().sdShare(DemandPoint.Place.BUS, "quarry")).isEqualTo(0.4);
        assertThat(system.loadErrors().sdShare(DemandPoint.Place.HUB, "school")).isEqualTo(0.15);
        assertThat(system.loadErrors().sdShare(DemandPoint.Place.BUS, "school")).isZero();
        assertThat(system.hubs().get(0).battery().inverterMva()).isEqualTo(0.6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stepMinutes: 15|stepMinutes: 10|:3: stepMinutes must be 60, 30, 15 or 5, not 10",
                "anyAlpha: 0.06|anyAlpha: 6|anyAlpha must be above 0 and at most 0.5",
                "sdShare: 0.08|sdShare: 8|sdShare must be from 0 to 1, not 8",
                "{bus: quarry, sdShare|{bus: quary, sdShare|the nearest is 'quarry'",
                "position: -1|position: 7|position must be from -4 to 4",
                "stepPu: 0.0125|stepPu: 1.25|stepPu must be above 0 and at most 0.1",
                "minPowerFactor: 0.95|minPowerFactor: 95|minPowerFactor must be from 0.3 to 1",
                "inverterMva: 0.6|inverterMva: 0.4|maxPowerMw must be at most inverterMva",
                "forecastMw: 1,|forecastMw: 1000,|forecastMw must be at most ratedMw"
            })
    void namesWhatIsWrong(String good, String bad, String problem) {
        var text = Samples.edited(SAMPLE, good, bad);

        assertThat(Samples.problems(() -> SystemFile.parse("s.yaml", text)))
                .singleElement()
                .asString()
                .contains(problem);
    }
}
