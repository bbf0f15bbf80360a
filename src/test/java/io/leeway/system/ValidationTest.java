package io.leeway.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.Systems;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.wind.WindSamples;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static ElectricNetwork network(String grids, String... lines) {
        var branches = Stream.of(lines)
                .map(line -> Branch.line(line, line.substring(0, 1), line.substring(1, 2), 1, 1, null))
                .toList();
        var buses = branches.stream()
                .flatMap(line -> Stream.of(line.from(), line.to()))
                .distinct()
                .map(id -> new Bus(id, 11, 0.9, 1.1))
                .toList();
        var connections = grids.chars()
                .mapToObj(bus -> new GridConnection(Character.toString(bus), 1, 10, 0))
                .toList();
        return new ElectricNetwork(buses, connections, branches, List.of(), List.of(), List.of());
    }

    @Test
    void parallelLinesAndSeparateFeedersAreRadial() {
        assertThat(network("AD", "AB", "BA", "BC", "DE").branches()).hasSize(4);
    }

    @Test
    void theScenarioMethodNamesTheBranchThatClosesALoop() {
        var firm = Systems.copperPlate(1, 1, 1).withElectricity(network("A", "AB", "BC", "CD", "DB"));
        var step = new HourProblem(firm.withRisk(firm.risk().withMethod(Method.SCENARIO)), WindSamples.certain());
        assertThatThrownBy(() -> new Dispatcher().plan(List.of(step)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("DB closes a loop");
    }

    @Test
    void namesTheIsland() {
        assertThatThrownBy(() -> network("A", "AB", "CD", "DE")).hasMessageEndingWith("to a grid connection: C, D, E");
    }

    @Test
    void refusesMoreLoopsThanTheLimit() {
        var lines = IntStream.range(0, 40 * 40)
                .filter(pair -> pair / 40 < pair % 40)
                .mapToObj(pair -> Character.toString('A' + pair / 40) + Character.toString('A' + pair % 40));
        assertThatThrownBy(() -> network("A", lines.toArray(String[]::new)))
                .hasMessageContaining("741 loops are more than the limit of 500");
    }

    @Test
    void allowsWhatOutagesAndFeedsProduce() {
        assertThat(new Hub.Chp(0, 0.3, 0.5, 2, 0, 0).minGasMw()).isEqualTo(2);
        assertThat(new Store(0, 0, 1, 1, 0, 3, 3.0).initialMwh()).isEqualTo(3);
        assertThat(new Hub.Load(-1, -1, 0).electricityMw()).isNegative();
        assertThat(new Prices("EUR", -20, 5, -1, 0).exportPerMwh()).isEqualTo(5);
    }

    @Test
    void listsEveryFaultOfARecord() {
        assertThatThrownBy(() -> new Hub.HeatPump(-1, Double.NaN))
                .hasMessage(
                        "heat pump: maxPowerMw must be 0 or more, not -1\nheat pump: cop must be above 0 and at most 20, not NaN");
    }
}
