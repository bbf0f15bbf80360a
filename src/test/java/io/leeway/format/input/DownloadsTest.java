package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.operation.InputMessage;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up numbers in providers' layouts. */
class DownloadsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    ¦ "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|PL"~"15.01.2026 12:00 - 15.01.2026 13:00","92.4","EUR" ¦ import=92.4
    ¦ MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (UTC),Intraday Price (EUR/MWh)~15/01/2026 11:00:00 - 15/01/2026 12:00:00,BZN|AT,Sequence Sequence 2,80,,~15/01/2026 11:00:00 - 15/01/2026 12:00:00,BZN|AT,Sequence Sequence 1,92.4,, ¦ import=92.4
    --only Sequence=2 ¦ MTU (UTC),Sequence,Day-ahead Price (EUR/MWh)~15/01/2026 11:00,Sequence Sequence 2,80~15/01/2026 11:00,Sequence Sequence 1,92.4 ¦ import=80
    --column import=Öster ¦ Datum von;Datum bis;Polen [€/MWh] Originalauflösungen;Österreich [€/MWh] Originalauflösungen~15.01.2026 12:00;15.01.2026 13:00;-;1.092,40 ¦ import=1092.4
    ¦ Start date;End date;Germany/Luxembourg [€/MWh] Calculated resolutions~Jan 15, 2026 12:00 PM;Jan 15, 2026 1:00 PM;92.40 ¦ import=92.4
    --only pricearea=dk 1 ¦ HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR~2026-01-15 11:00;2026-01-15 12:00;DK2;7,5;1,0~2026-01-15 11:00;2026-01-15 12:00;DK1;689,3;92,4 ¦ import=92.4
    ¦ {"total":1,"records":[{"TimeUTC":"2026-01-15T11:00:00","TimeDK":"2026-01-15T12:00:00","PriceArea":"DK1","DayAheadPriceEUR":92.4,"DayAheadPriceDKK":689.3}]} ¦ import=92.4
    ¦ Delivery Start (CET);Delivery End (CET);NO1 Price (EUR)~15.01.2026 12:00:00;15.01.2026 13:00:00;92,4 ¦ import=92.4
    ¦ {"currency":"EUR","multiAreaEntries":[{"deliveryStart":"2026-01-15T11:00:00Z","deliveryEnd":"2026-01-15T12:00:00Z","entryPerArea":{"SE3":92.4}}]} ¦ import=92.4
    --column import=DK1 ¦ Elspot Prices in EUR/MWh~;Hours;SYS;DK1~15-01-2026;12 - 13;5,5;92,4 ¦ import=92.4
    ¦ Date;Time of day;Germany/Luxembourg[€/MWh]~Jan 15, 2026;12:00 PM;92.4 ¦ import=92.4
    --column import=DK1 ¦ Delivery Start (CET);Delivery End (CET);AT;DK1~;;Price (EUR);Price (EUR)~15.01.2026 12:00:00;15.01.2026 13:00:00;5;92.4 ¦ import=92.4
    ¦ start,heatKw,Price area~2026-01-15 12:00,920,DK1 ¦ heatMw=0.92
    ¦ SETTLEMENT_DATE,SETTLEMENT_PERIOD,MARKET_INDEX_VOLUME,MARKET_INDEX_PRICE~2026-01-15,23,5,90~2026-01-15,24,5,100 ¦ import=95
    ¦ {"data":[{"startTime":"2026-01-15T11:00:00Z","settlementDate":"2026-01-15","settlementPeriod":23,"price":90},{"startTime":"2026-01-15T11:30:00Z","settlementDate":"2026-01-15","settlementPeriod":24,"price":100}]} ¦ import=95
    ¦ Period from,Period to,Agile Import price (p/kWh),Agile Export price (p/kWh)~15/01/2026 11:00,15/01/2026 11:30,20,8~15/01/2026 11:30,15/01/2026 12:00,22,9 ¦ import=210 export=85
    ¦ {"count":1,"results":[{"value_exc_vat":20,"value_inc_vat":21,"valid_from":"2026-01-15T11:00:00Z","valid_to":"2026-01-15T12:00:00Z"}]} ¦ import=210
    ¦ Consumption (kwh), Estimated Cost Inc. Tax (p), Start, End~100,4, 2026-01-15T11:00:00Z, 2026-01-15T11:30:00Z~50,2, 2026-01-15T11:30:00Z, 2026-01-15T12:00:00Z ¦ observedElectricityMw=0.15
    ¦ latitude,longitude,utc_offset_seconds,timezone~56.1,10.2,7200,Europe/Berlin~~time,wind_speed_10m (km/h),wind_speed_100m (km/h),wind_gusts_10m (km/h)~2026-01-15T13:00,9,21.6,40~~time,sunrise (iso8601)~2026-01-15,2026-01-15T08:00 ¦ speedMs=6
    ¦ {"utc_offset_seconds":0,"hourly_units":{"time":"iso8601","wind_speed_120m":"kn"},"hourly":{"time":["2026-01-15T11:00","2026-01-15T12:00"],"wind_speed_120m":[10,null]}} ¦ speedMs=5.1444
    ¦ Wind_turbine_name;Date_time;P_avg;Ws_avg~A;2026-01-15T11:00:00Z;500;6~B;2026-01-15T11:00:00Z;700;7~A;2026-01-15T12:00:00Z;500; ¦ speedMs=6.5 powerMw=1.2
    ¦ Timestamp,WTG01 Active Power (kW),WTG02 Active Power (kW)~2026-01-15 12:00,500,700 ¦ powerMw=1.2
    --column observedKw=North & --column observedKw=South ¦ time,North,South~2026-01-15 12:00,500,700 ¦ powerMw=1.2
    ¦ start,price,unit~2026-01-15 12:00,9.2,ct/kWh ¦ import=92
    ¦ start,heat,unit~2026-01-15 12:00,920,kW ¦ heatMw=0.92
    --column heatMw=value ¦ start,value,unit~2026-01-15 12:00,920,kWh ¦ heatMw=0.92
    ¦ start,import,export~,€,€~2026-01-15 12:00,92.4,60 ¦ import=92.4 export=60
    --column heatMw=Wärme ¦ Zeit;Wärmemenge [kWh]~15.01.2026 12:00;920 ¦ heatMw=0.92
    --column school heatKw=Q ¦ time,Q~2026-01-15 12:00,920 ¦ heatMw=0.92
    --column ignore=Gas ¦ time,heatKw,Gas tariff (EUR/MWh)~2026-01-15 12:00,920,40 ¦ heatMw=0.92
    ¦ Timestamp;Heat (MWh)~15.01.2026 12:00;1520,4~15.01.2026 13:00;1521,3 ¦ heatMw=0.9
    --column heatMw register=Meter ¦ end,Meter (kWh)~2026-01-15 12:00,10~2026-01-15 13:00,910 ¦ heatMw=0.9
    ¦ start,hub,unit,mode,fixedKw~2026-01-15 12:00,school,boiler,,400 ¦ fixedMw=0.4
    """)
    void readsTheLayout(String options, String text, String values) {
        assertThat(new Village(folder).values(options, text)).isEqualTo("01-15T11:00 " + values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    ¦ Datum von;Datum bis;Polen [€/MWh] Originalauflösungen;Belgien [€/MWh] Originalauflösungen~15.01.2026 12:00;15.01.2026 13:00;1;2 ¦ choose one, as with --column 'import=Polen [€/MWh] Originalauflösungen' or
    ¦ HourUTC;PriceArea;SpotPriceEUR~2026-01-15 11:00;DK2;1~2026-01-15 11:00;DK1;2 ¦ keep one of 'DK1', 'DK2', as with --only PriceArea=DK2
    --only PriceArea=SE3 ¦ HourUTC;PriceArea;SpotPriceEUR~2026-01-15 11:00;DK2;1 ¦ no row holds a value with --only PriceArea=SE3 (that column has 'DK2')
    --only Area=DK1 ¦ time,import~2026-01-15 11:00,1 ¦ --only Area=DK1 fits no heading; the headings are 'time', 'import'
    --column import=S ¦ time,SE3,SE4~2026-01-15 11:00,1,2 ¦ fits more than one heading: 'SE3', 'SE4'
    --column tide=S ¦ time,SE3~2026-01-15 11:00,1 ¦ 'tide' is not a known quantity
    --column heatMw=Gas ¦ time,Gas (m3)~2026-01-15 11:00,1 ¦ the unit in its heading is not one of heatMw
    --zone Mars ¦ time,import~2026-01-15 11:00,1 ¦ --zone must be a zone
    ¦ time,heatKw,Tariff (EUR/MWh)~2026-01-15 12:00,920,40 ¦ read it with --column 'import=Tariff (EUR/MWh)', or pass over it
    ¦ time,wind_speed_100m~2026-01-15 12:00,20 ¦ if it is in m/s, with forecastKmh in that place if it is in km/h
    ¦ Stamp,Reading~2026-01-15 12:00,920 ¦ the headings are 'Stamp', 'Reading'
    ¦ start,price,unit~2026-01-15 12:00,9.2,p/therm ¦ 'p/therm' is not a known unit of import
    ¦ time,heatKwh~2026-01-15 12:00,1000~2026-01-15 13:00,1002~2026-01-15 14:00,1005 ¦ only rises, as a meter's register does
    ¦ time,wind_speed_10m (km/h)~2026-01-15 12:00,9 ¦ give ridge its hubHeightM
    ¦ Timestamp,T1 Power (kW),T2 Power (kW)~2026-01-15 12:00,6000,6000 ¦ far above the 6.0 MW
    ¦ <?xml version="1.0"?><!DOCTYPE a [<!ENTITY b SYSTEM "village.yaml">]><Publication_MarketDocument>&b;</Publication_MarketDocument> ¦ a document type is not allowed
    ¦ <Acknowledgement_MarketDocument><Reason><text>No matching data</text></Reason></Acknowledgement_MarketDocument> ¦ holds no prices; it says 'No matching data'
    ¦ <Publication_MarketDocument><TimeSeries> ¦ not valid XML
    """)
    void saysWhatWouldWork(String options, String text, String advice) {
        assertThat(new Village(folder).refusal(options, text)).contains(advice);
    }

    private static String series(
            String extra, String start, String end, String resolution, Map<Integer, Integer> points) {
        return "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
                + extra
                + "<Period><timeInterval><start>" + start + "</start><end>" + end + "</end></timeInterval><resolution>"
                + resolution + "</resolution>"
                + points.entrySet().stream()
                        .map(point -> "<Point><position>" + point.getKey() + "</position><price.amount>"
                                + point.getValue() + "</price.amount></Point>")
                        .collect(Collectors.joining())
                + "</Period></TimeSeries>";
    }

    @Test
    void entsoeXmlHoldsOmittedPointsAndTakesTheFirstSequence() {
        var blocks = "<curveType>A03</curveType>";
        var second =
                "<classificationSequence_AttributeInstanceComponent.position>2</classificationSequence_AttributeInstanceComponent.position>";
        var xml = "<Publication_MarketDocument>"
                + series(second + blocks, "2026-01-15T10:00Z", "2026-01-15T12:00Z", "PT15M", Map.of(1, 999))
                + series(blocks, "2026-01-15T10:00Z", "2026-01-15T12:00Z", "PT60M", Map.of(1, 50))
                + series(blocks, "2026-01-15T12:00Z", "2026-01-15T13:00Z", "PT15M", Map.of(1, 10, 4, 50))
                + series("<curveType>A01</curveType>", "2026-01-15T13:00Z", "2026-01-15T15:00Z", "PT60M", Map.of(1, 7))
                + "</Publication_MarketDocument>";
        assertThat(new Village(folder).values(null, xml))
                .isEqualTo("01-15T10:00 import=50; 01-15T11:00 import=50; 01-15T12:00 import=20; 01-15T13:00 import=7");
    }

    @Test
    void onePointCannotBeBlownUpIntoMillions() {
        var xml = "<Publication_MarketDocument>"
                + series("<curveType>A03</curveType>", "2026-01-15T10:00Z", "9026-01-15T12:00Z", "PT1M", Map.of(1, 50))
                + "</Publication_MarketDocument>";
        assertThat(new Village(folder).refusal(null, xml)).contains("more than the limit of 1000000 cells");
    }

    @Test
    void turbinesAddUpOverFilesAndOptionsMayBeForOneFile() {
        var village = new Village(folder);
        var scada =
                "# Turbine: Ridge %d~# Time zone: UTC~# Date and time,Wind speed (m/s),Power (kW),Reactive power (kvar)~2026-01-15 11:00:00,6,%d,3~2026-01-15 11:30:00,8,900,3";
        var files = new Path[] {
            village.write("a.csv", scada.formatted(1, 500)),
            village.write("b.csv", scada.formatted(2, 700)),
            village.write("heat.csv", "time,Q~2026-01-15 12:00,900")
        };
        assertThat(village.values("--column heat.csv:heatKw=Q & --zone heat.csv:UTC & --stamps heat.csv:end", files))
                .isEqualTo("01-15T11:00 heatMw=0.9; 01-15T11:00 speedMs=7 powerMw=1.5");
        assertThat(village.notes).anyMatch(note -> note.contains("the sum of 2 turbine(s)"));
    }

    @Test
    void aSpeedIsScaledFromItsColumnsHeightToTheHubs() {
        var village = new Village(folder).changed("ratedMw: 6,", "ratedMw: 6, hubHeightM: 40, shearExponent: 0.5,");
        assertThat(village.values(null, "time,wind_speed_10m (m/s),wind_speed_120m (m/s)~2026-01-15 12:00,3,9"))
                .isEqualTo("01-15T11:00 speedMs=6");
    }

    @Test
    void observedPowerIsAUnitsWhereOneIsNamed() {
        var village = new Village(folder)
                .changed(
                        "    boiler:",
                        "    chp: {maxGasMw: 1, electricEfficiency: 0.35, heatEfficiency: 0.5}\n    boiler:");
        assertThat(village.values(null, "start,hub,unit,observedKw~2026-01-15 12:00,school,chp,500"))
                .isEqualTo(village.values(null, "start,school chp observedMw~2026-01-15 12:00,0.5"))
                .isEqualTo("01-15T11:00 observedMw=0.5");
    }

    @Test
    void pricesThatAreHundredsOfTimesOffGetANote() {
        var village = new Village(folder);
        village.values(null, "start,import~2026-01-15 12:00,0.092");
        assertThat(village.notes)
                .singleElement()
                .asString()
                .contains("times lower than the system file's price", "--column importPerKwh=import");
        assertThat(village.values("--column importPerKwh=import", "start,import~2026-01-15 12:00,0.092"))
                .endsWith("import=92");
    }

    @Test
    void aReadingOfDemandIsKnownWhenItsStepEndsAndApartFromItsForecast() {
        var village = new Village(folder).inSteps(15);
        var messages = village.read(
                null,
                village.write(
                        "f.csv",
                        "start,issuedAt,scale,observedScale~2026-01-15T11:00Z,2026-01-14T00:00Z,1,1.1~2026-01-15T11:15Z,2026-01-14T00:00Z,1,1.2"));
        assertThat(messages)
                .map(message -> message.issuedAt() + " "
                        + ((InputMessage.Load) message).values().get(0).metered())
                .containsExactly(
                        "2026-01-14T00:00:00Z false", "2026-01-15T11:15:00Z true", "2026-01-15T11:30:00Z true");
    }
}
