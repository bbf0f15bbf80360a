package io.leeway.format.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.document.TextFile;
import io.leeway.format.system.StartingFile;
import io.leeway.format.system.SystemFile;
import io.leeway.physics.GasFlow;
import io.leeway.physics.PowerFlow;
import io.leeway.system.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A damaged network file is refused with a cause, or gives a system file that reads back and has a flow. */
class NetworkFuzzTest {
    private static final int FILES = Integer.getInteger("leeway.fuzz", 400);
    private static final Pattern TOKEN = Pattern.compile("-?\\d[\\d.e-]*|true|false|[a-zA-Z_]+|\\[[^\\[\\]]*]");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "3",
            "4",
            "5",
            "0.5",
            "1e-300",
            "1e300",
            "1e9",
            "-1e9",
            "NaN",
            "Infinity",
            "null",
            "true",
            "false",
            "[]",
            "{}",
            "[[1]]",
            "x",
            "");

    @Test
    void pandapipes() {
        fuzz(PandapipesTest.network("compressor from_junction,to_junction,pressure_ratio [1,5,1.5]"), file -> {
            var imported = GasNetworkFile.read(file);
            assertThat(GasFlow.atLoads(imported.network()).state().nodes()).isNotEmpty();
            return StartingFile.write("fuzz", null, imported);
        });
    }

    @Test
    void pandapower() {
        var network = PandapowerTest.network(
                "trafo hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_pos,tap_min,tap_max,tap_step_percent [0,1,40,110,20,13,5,\"lv\",0,0,-9,9,1.5]",
                "controller object [{\"_class\":\"DiscreteTapControl\",\"_object\":{\"tid\":0,\"vm_lower_pu\":1.02,\"vm_upper_pu\":1.04}}]",
                "trafo3w hv_bus,mv_bus,lv_bus,sn_hv_mva,sn_mv_mva,sn_lv_mva,vn_hv_kv,vn_mv_kv,vn_lv_kv,vk_hv_percent,vk_mv_percent,vk_lv_percent,vkr_hv_percent,vkr_mv_percent,vkr_lv_percent [0,1,2,40,20,10,110,20,20,10,6,12,1,0,0]",
                "impedance from_bus,to_bus,rft_pu,xft_pu,sn_mva [1,3,0.01,0.02,1]",
                "xward bus,ps_mw,qs_mvar,pz_mw,qz_mvar,r_ohm,x_ohm,vm_pu [2,1,0,0,0,0,30,1]",
                "gen bus,p_mw,vm_pu,min_q_mvar,max_q_mvar [3,1,1.02,-1,1]",
                "motor bus,pn_mech_mw,cos_phi [2,0.9,0.8]");
        fuzz(network, file -> {
            var imported = NetworkFile.read(file);
            assertThat(PowerFlow.solve(imported.network()).buses()).isNotEmpty();
            return StartingFile.write("fuzz", imported);
        });
    }

    private static void fuzz(String sound, Function<TextFile, String> importer) {
        List<MatchResult> tokens = TOKEN.matcher(sound).results().toList();
        var cells = Pattern.compile("-?\\d[\\d.e-]*|true|false")
                .matcher(sound)
                .results()
                .toList();
        int read = 0;
        for (int seed = 0; seed < FILES; seed++) {
            var random = new Random(seed);
            var places = random.nextInt(4) == 0 ? tokens : cells;
            var place = places.get(random.nextInt(places.size()));
            var damaged = random.nextInt(50) == 0
                    ? sound.substring(0, place.start())
                    : sound.substring(0, place.start())
                            + VALUES.get(random.nextInt(VALUES.size()))
                            + sound.substring(place.end());
            String written;
            try {
                written = importer.apply(TextFile.of("n.json", damaged, false));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as(damaged).startsWith("n.json");
                continue;
            }
            assertThat(SystemFile.parse("s.yaml", written).id()).isEqualTo("fuzz");
            read++;
        }
        assertThat(read).isBetween(FILES / 10, FILES * 9 / 10);
    }
}
