package io.leeway.format.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.document.TextFile;
import io.leeway.format.system.SystemFile;
import io.leeway.physics.GasFlow;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class PandapipesTest {
    private static final String FLUID = """
            {"name": "test", "is_gas": true, "all_properties": {
              "density": {"_class": "FluidPropertyInterExtra", "_object": {"x": [263.15, 283.15], "y": [0.82, 0.78]}},
              "viscosity": {"_class": "FluidPropertyConstant", "_object": "{\\"value\\": 1.2e-5}"},
              "hhv": {"_class": "FluidPropertyConstant", "_object": {"value": 12.5}},
              "compressibility": {"_class": "FluidPropertyLinear", "_object": {"slope": -0.002, "offset": 1}}}}""";

    /** 0 == 1 -regulator- 2 == 3 -valve- 4, a shut valve from 1 to 4, and a spare junction 5. */
    public static String network(String... moreTables) {
        var frames = List.of(
                "junction tfluid_k,height_m,in_service [283.15,0,true],[283.15,0,true],[283.15,0,true],[283.15,100,true],[283.15,100,true],[283.15,0,true]",
                "ext_grid junction,p_bar,t_k,type [0,4,283.15,\"pt\"]",
                "pipe from_junction,to_junction,length_km,diameter_m,k_mm [0,1,2,0.1,0.2],[3,2,1,0.08,0.1]",
                "press_control from_junction,to_junction,controlled_junction,controlled_p_bar [1,2,2,0.5]",
                "valve from_junction,to_junction,diameter_m,opened,loss_coefficient [3,4,0.05,true,2],[1,4,0.05,false,0]",
                "sink junction,mdot_kg_per_s,scaling,in_service [4,0.04,0.5,true],[9,1,1,false]",
                "source junction,mdot_kg_per_s [3,0.004]");
        var tables = PandapowerTest.tables(
                Stream.concat(frames.stream(), Stream.of(moreTables)).toList());
        tables.putObject("fluid").put("_class", "Fluid").put("_object", FLUID);
        return new ObjectMapper()
                .createObjectNode()
                .put("_class", "pandapipesNet")
                .set("_object", tables)
                .toString();
    }

    private static GasNetworkFile read(String... moreTables) {
        return GasNetworkFile.read(TextFile.of("g.json", network(moreTables), false));
    }

    @Test
    void modelsEachElementAsWorkedByHand() {
        var file = read();
        var gas = file.network();

        // 12.5 kWh/kg are 45 MJ/kg, and a normal cubic metre weighs 0.8 kg.
        assertThat(gas.properties()).isEqualTo(new GasProperties(0.8, 12, 10, 1, -0.002));
        assertThat(gas.calorificMjPerM3()).isEqualTo(36);
        assertThat(gas.loads()).containsExactly(new GasNetwork.Load("4", 0.9), new GasNetwork.Load("3", -0.18));
        assertThat(gas.sources())
                .containsExactly(new GasNetwork.Source("ext_grid0", "0", Double.POSITIVE_INFINITY, 5.01325, false));
        assertThat(gas.pipes().get(0).bore()).isEqualTo(new GasNetwork.Bore(2, 100, 0.2, 0, null));
        assertThat(gas.regulators().get(0).outletBar()).isEqualTo(1.51325);
        assertThat(gas.valves()).extracting(GasNetwork.Valve::open).containsExactly(true, false);
        assertThat(file.notes()).anyMatch(note -> note.endsWith("nothing is on them: 5"));
    }

    @Test
    void readsTheColumnsOfNewerVersions() {
        var gas = read(
                        "pipe from_junction,to_junction,length_km,inner_diameter_mm [0,1,2,100],[3,2,1,80],[1,4,1,80]",
                        "valve junction,element,et,inner_diameter_mm,opened,loss_coefficient [3,4,\"ju\",50,true,0],[0,0,\"pi\",50,true,1],[4,2,\"pi\",50,false,0]")
                .network();

        assertThat(gas.pipes())
                .extracting(pipe -> pipe.bore().lossCoefficient())
                .containsExactly(16.0, 0.0);
        assertThat(gas.valves())
                .singleElement()
                .extracting(GasNetwork.Valve::to)
                .isEqualTo("4");
    }

    @Test
    void aCompressorKeepsItsRatio() {
        var gas = read(
                        "compressor from_junction,to_junction,pressure_ratio [1,5,1.5]",
                        "flow_control from_junction,to_junction,controlled_mdot_kg_per_s [5,4,0.01]")
                .network();
        var unit = GasFlow.atLoads(gas).state().compressors().get(0);

        assertThat(unit.ratio()).isCloseTo(1.5, within(1e-12));
        assertThat(unit.inflowMw()).isCloseTo(0.45, within(1e-12));
    }

    @Test
    void anExternalGridThatTakesGasInTheFileMayGoOn() {
        var gas = read("ext_grid junction,p_bar [0,4],[1,3.9]").network();

        assertThat(gas.sources()).extracting(GasNetwork.Source::takesBack).containsExactly(false, true);
    }

    @Test
    void aChangeToAPartThatTheFileLacksNamesTheNearest(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g.json"), network());
        var file = Files.writeString(folder.resolve("s.yaml"), """
                id: town
                prices: {import: 90}
                electricity: {baseKv: 20, grid: {bus: B}}
                gas:
                  file: g.json
                  nodes: [{id: 11, minBar: 3}]
                  sources: [{id: ext_grid9, maxMw: 7}]
                  valves: [{id: valve11, shut: false}]
                """);

        assertThatThrownBy(() -> SystemFile.read(file))
                .isInstanceOfSatisfying(
                        BadInputException.class, e -> assertThat(e.problems()).hasSize(3))
                .hasMessageContaining("no gas node '11'; the nearest is '1'")
                .hasMessageContaining("no source 'ext_grid9'; the nearest is 'ext_grid0'")
                .hasMessageContaining("no valve 'valve11'; the nearest is 'valve1'");
    }

    @Test
    void aSystemFileChangesWhatItRefersTo(@TempDir Path folder) throws IOException {
        var network = Files.writeString(folder.resolve("g.json"), network());
        var loaded = SystemFile.load(Files.writeString(folder.resolve("s.yaml"), """
                id: town
                prices: {import: 90, export: 60}
                electricity: {baseKv: 20, grid: {bus: B}}
                gas:
                  file: g.json
                  calorificMjPerM3: 40
                  pressureBar: {min: 1.2}
                  nodes: [{id: 1, minBar: 3}]
                  sources: [{id: ext_grid0, maxMw: 7}]
                  valves: [{id: valve1, shut: false}]
                """));
        var gas = loaded.system().gas();

        assertThat(loaded.files()).contains(network);
        assertThat(gas.nodes()).extracting(GasNetwork.Node::minBar).containsExactly(1.2, 3.0, 1.2, 1.2, 1.2);
        assertThat(gas.loads().get(0).gasMw()).isCloseTo(1, within(1e-12));
        assertThat(gas.sources())
                .singleElement()
                .extracting(GasNetwork.Source::maxMw)
                .isEqualTo(7.0);
        assertThat(gas.valves()).allMatch(GasNetwork.Valve::open);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pump from_junction,to_junction [0,1]                        | pump 0: this kind of element is not supported
            heat_exchanger from_junction [0]                            | heat_exchanger 0: this kind of element is not supported
            sink junction,mdot_kg_per_s [9,1]                           | sink 0: there is no junction '9'
            sink junction,mdot_kg_per_s [5,1]                           | an island has no path to a gas source: 5
            ext_grid junction,p_bar,in_service [0,4,false]              | no external grid that holds a pressure
            ext_grid junction,p_bar [4,0.4]                             | nothing sets the pressure before the regulator press_control0
            pipe from_junction,to_junction,length_km,diameter_m [0,1,2,0] | pipe 0: diameterMm must be from 1 to 10000, not 0
            press_control from_junction,to_junction,controlled_junction,controlled_p_bar [1,2,4,0.5] | controls another junction than its outlet
            """)
    void namesWhatItCannotModel(String table, String cause) {
        assertThatThrownBy(() -> read(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void namesALiquid() {
        var water = TextFile.of("g.json", network().replace("is_gas\\\": true", "is_gas\\\": false"), false);

        assertThatThrownBy(() -> GasNetworkFile.read(water)).hasMessageContaining("fluid: 'test' is not a gas");
    }
}
