package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.input.MessageJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inverters on pymodbus. Their registers are laid out from the models' lists of points, and not from Leeway's offsets. */
class SunSpecTest {
    /** A colon gives the size of a point, or of a run of points that do not matter here. */
    private static final Map<Integer, String> MODELS = Map.of(
            1, "Mn:16 Md:16 Opt:8 Vr:8 SN:16 DA Pad",
            103,
                    "A AphA AphB AphC A_SF PPVphAB PPVphBC PPVphCA PhVphA PhVphB PhVphC V_SF W W_SF Hz Hz_SF VA VA_SF VAr VAr_SF PF PF_SF WH:2 WH_SF DCA DCA_SF DCV DCV_SF DCW DCW_SF TmpCab TmpSnk TmpTrns TmpOt Tmp_SF St StVnd Evt:12",
            113,
                    "A:2 AphA:2 AphB:2 AphC:2 PPV:6 PhV:6 W:2 Hz:2 VA:2 VAr:2 PF:2 WH:2 DCA:2 DCV:2 DCW:2 Tmp:8 St StVnd Evt:12",
            121,
                    "WMax VRef VRefOfs VMax VMin VAMax VArMaxQ:4 WGra PFMinQ:4 VArAct ClcTotVA MaxRmpRte ECPNomHz ConnPh WMax_SF Others_SF:9",
            123,
                    "Conn_WinTms Conn_RvrtTms Conn WMaxLimPct WMaxLimPct_WinTms WMaxLimPct_RvrtTms WMaxLimPct_RmpTms WMaxLim_Ena OutPFSet OutPFSet_WinTms OutPFSet_RvrtTms OutPFSet_RmpTms OutPFSet_Ena VArPct:3 VArPct_Tms:3 VArPct_Mod VArPct_Ena WMaxLimPct_SF OutPFSet_SF VArPct_SF",
            704,
                    "PFWInjEna PFWInjEnaRvrt PFWInjRvrt:4 PFWAbs:6 WMaxLimPctEna WMaxLimPct WMaxLimPctRvrt WMaxLimPctEnaRvrt WMaxLimPctRvrtTms:2 WMaxLimPctRvrtRem:2 WSet:13 VarSet:14 WRmp WRmpRef VarRmp AntiIslEna PF_SF WMaxLimPct_SF Others_SF:4 PF Ext Others:6");

    @TempDir
    Path folder;

    @AutoClose
    private Bench link;

    @AutoClose
    private Pymodbus device;

    private final Map<String, Integer> addresses = new HashMap<>();

    private void inverter(int base, String keys, int... models) throws IOException {
        device = new Pymodbus(folder);
        device.holds("h", base, 'S' << 8 | 'u', 'n' << 8 | 'S');
        int address = base + 2;
        for (int model : models) {
            int header = address;
            address += 2;
            for (var point : MODELS.get(model).split(" ", -1)) {
                var parts = point.split(":", -1);
                addresses.put(model + " " + parts[0], address);
                address += parts.length == 1 ? 1 : Integer.parseInt(parts[1]);
            }
            device.holds("h", header, model, address - header - 2);
        }
        device.holds("h", address, 0xFFFF, 0);
        link = new Bench(
                folder,
                "devices: [{id: pv, modbus: {host: 127.0.0.1, port: " + device.port
                        + "}, timeout: 20s, readingsHold: 15m, sunspec: {site: meadow, " + keys + "}}]");
    }

    private void holds(String point, int... words) {
        device.holds("h", addresses.get(point), words);
    }

    private List<Integer> read(String... points) {
        return Stream.of(points)
                .map(point -> (int) (short) device.register(addresses.get(point)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {40_000, 0, 50_000})
    void capsByModel123WithItsTimerOff(int base) throws Exception {
        inverter(base, "fallbackPercent: 40, overExcited: positive", 1, 103, 121, 123);
        holds("103 W", 2345, 2);
        holds("103 St", 5);
        holds("121 WMax", 8000);
        holds("121 WMax_SF", 2);
        holds("123 WMaxLimPct_RvrtTms", 60);
        holds("123 WMaxLimPct_SF", -1, -3);

        link.hears(0, 1, 0.25).round();
        assertThat(link.problems()).isEmpty();
        assertThat(read(
                        "123 WMaxLimPct",
                        "123 WMaxLim_Ena",
                        "123 WMaxLimPct_RvrtTms",
                        "123 OutPFSet",
                        "123 OutPFSet_Ena"))
                .as("250 of 800 kW")
                .containsExactly(312, 1, 0, -958, 1);

        int writes = device.writes().size();
        link.round().round();
        assertThat(device.writes()).as("an inverter's flash is spared").hasSize(writes);

        link.roundAt(15);
        assertThat(read("123 WMaxLimPct", "123 WMaxLim_Ena", "123 OutPFSet"))
                .as("40% of the site's 1 MW")
                .containsExactly(500, 1, 1000);
        assertThat(link.sent)
                .map(MessageJson::write)
                .anyMatch(message -> message.contains("\"powerMw\":0.2345") && message.contains("\"curtailed\":true"));
    }

    @Test
    void model704RevertsToTheFallbackByItself() throws Exception {
        inverter(40_000, "fallbackKw: 300, revertAfter: 2m", 1, 113, 123, 704);
        int watts = Float.floatToIntBits(120_000);
        holds("113 W", watts >> 16, watts);
        holds("113 St", 7);
        holds("704 PF_SF", -2, -1);

        link.hears(0, 1, 0.25).round();

        assertThat(link.problems()).isEmpty();
        assertThat(read(
                        "704 WMaxLimPctEna",
                        "704 WMaxLimPct",
                        "704 WMaxLimPctRvrt",
                        "704 WMaxLimPctEnaRvrt",
                        "704 PFWInjEna",
                        "704 PF",
                        "704 Ext",
                        "123 WMaxLim_Ena"))
                .containsExactly(1, 250, 300, 1, 1, 96, 1, 0);
        assertThat(Pymodbus.mbpoll(device.port, "-t 4:int -B", addresses.get("704 WMaxLimPctRvrtTms")))
                .isEqualTo(120);
        assertThat(link.taken("available")).as("its state is a fault").containsExactly("0/135 0");
        assertThat(link.roundAt(15).taken("powerMw")).containsExactly("0/15 0.12");
    }

    @Test
    void theCapStandsAlthoughThePowerFactorsSignIsNotKnown() throws Exception {
        inverter(40_000, "fallbackPercent: 0", 103, 123);
        holds("123 OutPFSet_SF", -3);

        link.hears(0, 1, 0.25).round();

        assertThat(link.problems()).contains("give sunspec.overExcited");
        assertThat(read("123 WMaxLimPct", "123 OutPFSet_Ena")).containsExactly(25, 0);
    }

    @Test
    void namesWhatADeviceLacks() throws Exception {
        inverter(40_000, "fallbackPercent: 0", 1, 103);
        assertThat(link.round().problems()).contains("neither of the SunSpec models 704 and 123");

        device.holds("h", 40_000, 0, 0);
        assertThat(link.round().problems()).contains("it is no SunSpec device");
        assertThat(device.writes()).isEmpty();
    }
}
