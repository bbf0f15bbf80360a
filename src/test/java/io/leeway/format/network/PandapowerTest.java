package io.leeway.format.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.document.TextFile;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class PandapowerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** 0 =T= 1 == 2 -switch- 3, and a line from 1 to 3 that is open at 3. */
    public static String network(String... moreTables) {
        var tables = JSON.createObjectNode().put("f_hz", 50);
        var frames = List.of(
                "bus vn_kv,in_service [110,true],[20,true],[20,true],[20,true],[20,false]",
                "ext_grid bus,vm_pu [0,1.01]",
                "load bus,p_mw,q_mvar,scaling,in_service [3,4,1,0.5,true],[2,9,9,1,false],[4,9,9,1,true]",
                "shunt bus,p_mw,q_mvar,vn_kv,step [2.0,0,-0.1,10,2]",
                "trafo hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_pos,tap_step_percent [0,1,40,110,20,13,5,\"lv\",0,2,5]",
                "line from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km,c_nf_per_km,max_i_ka,parallel,df [1,2,4,0.2,0.1,0,0.3,2,0.5],[1,3,2,0,0,250,99999,1,1]",
                "switch bus,element,et,closed [2,3,\"b\",true],[3,1,\"l\",false]");
        for (var frame : Stream.concat(frames.stream(), Stream.of(moreTables)).toList()) {
            var parts = frame.split(" ", 3);
            var index =
                    IntStream.range(0, parts[2].split("],", -1).length).boxed().toList();
            var split = "{\"columns\":[\"%s\"],\"index\":%s,\"data\":[%s]}"
                    .formatted(parts[1].replace(",", "\",\""), index, parts[2]);
            tables.putObject(parts[0]).put("_class", "DataFrame").put("_object", split);
        }
        return JSON.createObjectNode()
                .put("_class", "pandapowerNet")
                .set("_object", tables)
                .toString();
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
            trafo3w hv_bus,in_service [0,true]                  | trafo3w 0: this kind of element is not supported
            load bus,p_mw,q_mvar,const_z_percent [3,1,0,30]     | load 0: loads that depend on the voltage (const_z_percent)
            load bus,p_kw,q_kvar [3,1,0]                        | p_mw is missing; save the network again with pandapower 2
            sgen bus,p_mw,q_mvar [77,1,0]                       | sgen 0: there is no bus '77'
            switch bus,element,et,closed [2,3,"b",true]         | line1 closes the loop 1 - 2 - 3 - 1
            ext_grid bus,vm_pu,in_service [0,1,false]           | the network has no grid connection
            """)
    void namesWhatItCannotModel(String table, String cause) {
        assertThatThrownBy(() -> read(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void namesTablesThatItDoesNotUse() {
        assertThat(read("controller object [1]").notes()).contains("n.json: tables not used: controller");
    }
}
