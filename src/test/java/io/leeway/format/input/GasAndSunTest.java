package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gas by volume and sun by irradiance, which need the system to become power. An at sign stands for the day. */
class GasAndSunTest {
    private static final String METEO = "latitude,longitude,utc_offset_seconds~52.5,13.4,0~~";

    @TempDir
    Path folder;

    private Village village() {
        return new Village(folder)
                .changed("wind:", """
                gas:
                  calorificMjPerM3: 36
                  nodes: [{id: G1, minBar: 1, maxBar: 5}]
                  sources: [{id: S, node: G1, pressureBar: 4}]
                solar: {sites: [{id: roof, bus: school, ratedMw: 2}]}
                wind:""")
                .changed("    bus: school\n", "    bus: school\n    gasNode: G1\n");
    }

    private static String spelt(String text) {
        return text.replace("METEO~", METEO).replace("@", "2026-01-15T");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    ¦ start,gas price [EUR/m3]~@11:00Z,0.48 ¦ gas=48
    --column gas=Tarif ¦ start,Tarif (ct/m³)~@11:00Z,48 ¦ gas=48
    --column gas=Tarif ¦ start,Tarif_eur_nm3~@11:00Z,0.48 ¦ gas=48
    ¦ start,gas (EUR/Sm3)~@11:00Z,0.48 ¦ gas=50.636
    ¦ start,gas price (p/therm)~@11:00Z,100 ¦ gas=34.121
    --column gas=NBP ¦ start,NBP p/th~@11:00Z,100 ¦ gas=34.121
    ¦ start,gas price ($/MMBtu)~@11:00Z,10 ¦ gas=34.121
    ¦ start,gas,unit~@11:00Z,0.48,EUR/m3 ¦ gas=48
    ¦ start,gas~@11:00Z,0.48 €/m³ ¦ gas=48
    ¦ start,Gas (m³)~@11:00Z,20~@11:30Z,30 ¦ gasMw=0.5
    ¦ start,gas (m3/h)~@11:00Z,20~@11:30Z,30 ¦ gasMw=0.25
    ¦ start,gas (therms)~@11:00Z,10 ¦ gasMw=0.29307
    --column gasMw=Z ¦ start,Zählerstand (m3)~@11:00Z,7000~@12:00Z,7050 ¦ gasMw=0.5
    ¦ METEO~time,global_tilted_irradiance (W/m²)~@12:00,500 ¦ powerMw=0.9
    ¦ METEO~time,shortwave_radiation (W/m²),direct_radiation (W/m²),global_tilted_irradiance (W/m²)~@12:00,300,200,500 ¦ powerMw=0.9
    ¦ METEO~time,shortwave_radiation_instant (W/m²)~@11:00,500 ¦ powerMw=0.9
    --column roof forecastMw=short ¦ METEO~time,shortwave_radiation (W/m²)~@12:00,1200 ¦ powerMw=2
    ¦ start,GHI (W/m2)~@11:00Z,500 ¦ powerMw=0.9
    --column roof observedMw=Sensor ¦ start,Sensor~@11:00Z,-2 W/m² ¦ powerMw=0
    ¦ start,roof forecastMw,irradiance (W/m2)~@11:00Z,1.5,500 ¦ powerMw=1.5
    ¦ METEO~time,wind_speed_10m (m/s)~@08:15,1~~time,wind_speed_120m (m/s)~@11:00,7~~time,wind_speed_10m_max (m/s)~2026-01-15,9 ¦ speedMs=7
    ¦ METEO~wind_speed_10m (m/s),time~1,@08:15~~time,wind_speed_120m (m/s)~@11:00,7 ¦ speedMs=7
    ¦ METEO~time,wind_speed_100m (m/s)~@11:00,1~~time,wind_speed_100m (m/s)~@11:00,7 ¦ speedMs=7
    ¦ METEO~time,wind_speed_10m (m/s)~@11:00,1~@11:15,1~~time,rain (mm),wind_speed_100m (m/s)~@11:00,0,7 ¦ speedMs=7
    ¦ {"utc_offset_seconds":0,"current":{"time":"@08:15","wind_speed_100m":1},"minutely_15":{"time":["@11:00"],"rain":[0]},"hourly_units":{"wind_speed_100m":"m/s"},"hourly":{"time":["@11:00"],"wind_speed_100m":[7]}} ¦ speedMs=7
    """)
    void readsTheHour(String options, String text, String values) {
        assertThat(village().values(options, spelt(text))).isEqualTo("01-15T11:00 " + values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    --column gas=Tarif ¦ start,Tarif (EUR/1000 m3)~@11:00Z,480 ¦ the unit in its heading is not one of gas
    --column gas=Tarif ¦ start,Tarif (EUR/t)~@11:00Z,480 ¦ the unit in its heading is not one of gas
    --column import=Tarif ¦ start,Tarif (EUR/m3)~@11:00Z,1 ¦ the unit in its heading is not one of import
    --column ridge forecastMw=GHI ¦ start,GHI (W/m2)~@11:00Z,500 ¦ ridge is not a solar site
    --column roof forecastMw=direct ¦ METEO~time,direct_radiation (W/m²)~@12:00,200 ¦ not all the sunlight
    ¦ start,GHI (W/m2)~@11:00Z,9999 ¦ no sunlight
    ¦ {"utc_offset_seconds":0,"current":{"time":"@08:15","wind_speed_100m":1}} ¦ ask for hourly
    """)
    void refusesWhatDoesNotFit(String options, String text, String cause) {
        assertThat(village().refusal(options, spelt(text))).contains(cause);
    }

    @Test
    void saysHowItCameToPower() {
        var village = village();
        village.values(null, spelt("start,gas (EUR/m3),GHI (W/m2)~@11:00Z,0.4,500"));
        assertThat(String.join("\n", village.notes)).contains("36 MJ", "90% of", "level ground");
    }

    @Test
    void windBeginsItsHourWhileSunEndsItOrIsOfAnInstant() {
        assertThat(village()
                        .values(
                                null,
                                spelt("METEO~time,wind_speed_100m (m/s),shortwave_radiation (W/m²)~@12:00,7,500")))
                .isEqualTo("01-15T11:00 powerMw=0.9; 01-15T12:00 speedMs=7");
        assertThat(village().values(null, spelt("METEO~time,shortwave_radiation_instant (W/m²)~@11:00,400~@12:00,600")))
                .startsWith("01-15T11:00 powerMw=0.9;");
    }

    @Test
    void hoursFillInWhereQuarterHoursEnd() {
        var text = "METEO~time,wind_speed_100m (m/s)~@11:00,4~@11:15,5~~time,wind_speed_100m (m/s)~@11:00,7~@12:00,8";
        assertThat(village().inSteps(15).values(null, spelt(text)))
                .isEqualTo(
                        "01-15T11:00/15 speedMs=4; 01-15T11:15/15 speedMs=5; 01-15T11:30/30 speedMs=7; 01-15T12:00 speedMs=8");
    }

    @Test
    void aSystemWithNoUseForThemPassesOverGasAndSun() {
        assertThat(new Village(folder)
                        .values(null, spelt("start,heatKw,Gas (m3),gas_flow_m3h,GHI (W/m2)~@11:00Z,900,20,3,500")))
                .isEqualTo("01-15T11:00 heatMw=0.9");
    }
}
