package io.leeway.format.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.format.document.TextFile;
import io.leeway.physics.PowerFlow;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import io.leeway.system.TransformerTaps;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class PandapowerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** 0 =T= 1 == 2 -switch- 3, and a line from 1 to 3 that is open at 3. */
    public static String network(String... moreTables) {

        var frames = List.of(
                "bus vn_kv,in_service [110,true],[20,true],[20,true],[20,true],[20,false]",
                "ext_grid bus,vm_pu [0,1.01]",
                "load bus,p_mw,q_mvar,scaling,in_service [3,4,1,0.5,true],[2,9,9,1,false],[4,9,9,1,true]",
                "shunt bus,p_mw,q_mvar,vn_kv,step [2.0,0,-0.1,10,2]",
                "trafo hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_pos,tap_step_percent [0,1,40,110,20,13,5,\"lv\",0,2,5]",
                "line from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km,c_nf_per_km,max_i_ka,parallel,df [1,2,4,0.2,0.1,0,0.3,2,0.5],[1,3,2,0,0,250,99999,1,1]",
                "switch bus,element,et,closed [2,3,\"b\",true],[3,1,\"l\",false]");
        var tables =
                tables(Stream.concat(frames.stream(), Stream.of(moreTables)).toList());
        return JSON.createObjectNode()
                .put("_class", "pandapowerNet")
                .set("_object", tables.put("f_hz", 50))
                .toString();
    }

    /** Each frame is a table's name, its columns and its rows. A later one replaces an earlier one. */
    static ObjectNode tables(List<String> frames) {
        var tables = JSON.createObjectNode();
        for (var frame : frames) {
            var parts = frame.split(" ", 3);
            var index =
                    IntStream.range(0, parts[2].split("],", -1).length).boxed().toList();
            var split = "{\"columns\":[\"%s\"],\"index\":%s,\"data\":[%s]}"
                    .formatted(parts[1].replace(",", "\",\""), index, parts[2]);
            tables.putObject(parts[0]).put("_class", "DataFrame").put("_object", split);
        }
        return tables;
    }

    private static NetworkFile read(String... moreTables) {
        return NetworkFile.read(TextFile.of("n.json", network(moreTables), false));
    }

    @Test
    void modelsEachElementAsWorkedByHand() {
        var file = read();
        var network = file.network();
        assertThat(network.loads()).containsExactly(new ElectricNetwork.Load("3", 2, 0.5));
        // Two steps of 5% make the low side 22 kV, so 1% is 0.121 ohms.
        assertThat(network.branches())
                .containsExactly(
                        new Branch("switch0", "2", "3", 0, 0, 0, 0, 1, null, true),
                        new Branch(
                                "trafo0",
                                "0",
                                "1",
                                0.605,
                                1.452,
                                0,
                                0,
                                0.909090909091,
                                new Rating(40, Rating.Unit.MVA),
                                true),
                        new Branch("line0", "1", "2", 0.4, 0.2, 0, 0, 1, new Rating(300, Rating.Unit.A), true),
                        new Branch("line1", "1", "3", 0, 0, 0, 157.079632679, 1, null, false));
        // The open line still charges: 2 pi 50 Hz x 500 nF x (20 kV)^2.
        assertThat(network.shunts())
                .containsExactly(
                        new ElectricNetwork.Shunt("2", 0, -0.8), new ElectricNetwork.Shunt("1", 0, -0.0628318530718));
        assertThat(file.notes()).contains("n.json: out of service and left out: bus 4, load 1, load 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            svc bus,in_service [0,true]                         | svc 0: this kind of element is not supported
            asymmetric_load bus,p_a_mw,p_b_mw,p_c_mw [3,1,0,0]  | asymmetric_load 0: its phases differ, so the network is unbalanced
            impedance from_bus,to_bus,rft_pu,xft_pu,xtf_pu [1,3,0,1,2] | impedance 0: impedances that differ by direction
            switch bus,element,et,closed [3,1,"l",false]        | an island has no closed path to a grid connection: 3
            load bus,p_kw,q_kvar [3,1,0]                        | p_mw is missing; save the network again with pandapower 2
            sgen bus,p_mw,q_mvar [77,1,0]                       | sgen 0: there is no bus '77'
            load bus,p_mw,q_mvar,scaling [3,1,0,[2]]            | scaling must be a number, not 'a list'
            ext_grid bus,vm_pu,in_service [0,1,false]           | the network has no grid connection
            """)
    void namesWhatItCannotModel(String table, String cause) {
        assertThatThrownBy(() -> read(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void namesTablesThatItDoesNotUse() {
        assertThat(read("poly_cost element [1]", "controller object [1]").notes())
                .contains("n.json: tables not used: poly_cost", "n.json: controllers not used: controller 0");
    }

    @Test
    void fillersAreNoLimits() {
        var network = read(
                        "bus vn_kv,min_vm_pu,max_vm_pu [110,0.95,1.05],[20,0.0,2.0],[20,0.96,2.0],[20,0,1.04],[20,0,2]",
                        "load bus,p_mw,q_mvar [3,1,0]",
                        "gen bus,p_mw,vm_pu,min_q_mvar,max_q_mvar [2,1,1.1,-1e9,1e9]",
                        "line from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km,max_i_ka,max_loading_percent [1,2,1,1,1,0.3,0.0],[1,3,1,1,1,0.3,80]")
                .network();

        assertThat(network.buses())
                .extracting(bus -> List.of(bus.minPu(), bus.maxPu()))
                .containsExactly(List.of(0.95, 1.05), List.of(0.9, 1.1), List.of(0.96, 1.1), List.of(0.9, 1.04));
        assertThat(network.branches().subList(2, 4))
                .extracting(line -> line.rating().limit())
                .containsExactly(300.0, 240.0);
        assertThat(network.generators().get(0).excitation().maxMvar()).isInfinite();
    }

    @Test
    void readsNumbersThatNumpyWrapped() {
        var wrapped = "{\"_module\":\"numpy\",\"_class\":\"float64\",\"_object\":%s}";
        var text = network("load bus,p_mw,q_mvar,scaling [3,4,1," + wrapped.formatted("0.25") + "]")
                .replace("\"f_hz\":50", "\"f_hz\":" + wrapped.formatted("60.0"));
        var network = NetworkFile.read(TextFile.of("n.json", text, false)).network();

        assertThat(network.loads()).containsExactly(new ElectricNetwork.Load("3", 1, 0.25));
        assertThat(network.branches().get(3).bMicroS()).isCloseTo(2 * Math.PI * 60 * 0.5, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "svc bus,in_service [9,false]",
                "trafo3w hv_bus,in_service [9,false]",
                "impedance from_bus,to_bus,rft_pu,xft_pu,xtf_pu,in_service [1,3,0,1,2,false]",
                "asymmetric_load bus,p_a_mw,in_service [3,1,false]",
                "gen bus,vm_pu,in_service [77,9,false]"
            })
    void elementsOutOfServiceChangeNothing(String table) {
        assertThat(read(table).network()).isEqualTo(read().network());
    }

    @Test
    void aMotorDrawsItsShaftPowerOverItsEfficiency() {
        var motor = "motor bus,pn_mech_mw,cos_phi,efficiency_percent,loading_percent,scaling [2,0.9,0.8,90,50,2]";
        assertThat(read(motor).network().loads()).contains(new ElectricNetwork.Load("2", 1, 0.75));
    }

    @Test
    void threeWindingsKeepTheImpedanceBetweenEachPair() {
        var windings = read("trafo3w hv_bus,mv_bus,lv_bus,sn_hv_mva,sn_mv_mva,sn_lv_mva,vn_hv_kv,vn_mv_kv,vn_lv_kv,"
                        + "vk_hv_percent,vk_mv_percent,vk_lv_percent,vkr_hv_percent,vkr_mv_percent,vkr_lv_percent"
                        + " [0,1,2,40,20,10,110,20,20,10,6,12,0,0,0]")
                .network()
                .branches()
                .subList(2, 5);
        double high = windings.get(0).xOhm() / (110 * 110);
        double middle = windings.get(1).xOhm() / (20 * 20);
        double low = windings.get(2).xOhm() / (20 * 20);

        assertThat(new double[] {high + middle, middle + low, low + high})
                .containsExactly(new double[] {0.10 / 20, 0.06 / 10, 0.12 / 10}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DiscreteTapControl   | "vm_lower_pu":1.04,"vm_upper_pu":1.06 | 1.05 | 0.01
            ContinuousTapControl | "vm_set_pu":0.975,"tol":1e-6          | 0.975 | 1e-6
            """)
    void aTapControllerIsRunAndThenSwitchedOff(String type, String settings, double targetPu, double withinPu) {
        var network = read(
                        "trafo hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_pos,tap_min,tap_max,tap_step_percent"
                                + " [0,1,40,110,20,13,5,\"hv\",10,10,1,19,1.5]",
                        "controller object [{\"_class\":\"%s\",\"_object\":{\"tid\":0,\"side\":\"lv\",%s}}]"
                                .formatted(type, settings))
                .network();
        var taps = network.branches().get(1).taps();

        assertThat(PowerFlow.solve(network).buses().get(1).voltagePu()).isCloseTo(targetPu, within(withinPu));
        assertThat(taps.control()).isEqualTo(TransformerTaps.Control.FIXED);
        assertThat(List.of(taps.lowest(), taps.highest())).containsExactly(-9, 9);
        assertThat(taps.regulator().targetPu()).isEqualTo(targetPu);
    }
}
