package io.leeway.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.GridConnection;
import java.util.List;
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
    void namesTheLoop() {
        assertThatThrownBy(() -> network("A", "AB", "BC", "CD", "DB"))
                .hasMessageContaining("DB closes the loop D - C - B - D");
    }

    @Test
    void namesTheIsland() {
        assertThatThrownBy(() -> network("A", "AB", "CD", "DE")).hasMessageEndingWith("to a grid connection: C, D, E");
    }

    @Test
    void namesThePathBetweenTwoGridConnections() {
        assertThatThrownBy(() -> network("AC", "AB", "BC")).hasMessageContaining("along A - B - C");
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
