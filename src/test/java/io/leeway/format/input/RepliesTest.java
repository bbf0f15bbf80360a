package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replies that hold less than was asked for, and the advice that refusals give. An at sign stands for the day. */
class RepliesTest {
    @TempDir
    Path folder;

    private static String spelt(String text) {
        return text.replace("@", "2026-01-15T");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    {"error":true,"reason":"Latitude is out of range"} ¦ an error reply; it says 'Latitude is out of range'
    {"detail":"Not found."} ¦ an error reply; it says 'Not found.'
    {"statusCode":429,"message":"Slow down"} ¦ an error reply; it says 'Slow down'
    {"type":"about:blank","title":"Bad request","status":400,"errors":{"from":["Too early"]}} ¦ an error reply; it says 'Too early
    {"error":{"code":401,"message":"No key"},"data":[]} ¦ an error reply; it says 'No key'
    {"errors":[{"code":"a1","message":"No key"}]} ¦ an error reply; it says 'No key'
    <!DOCTYPE html>~<html><head><title>502 Bad Gateway</title></head><body><hr></body></html> ¦ a web page, such as an error reply; it says '502 Bad Gateway'
    <Error><Message>Denied</Message></Error> ¦ an error reply; it says 'Denied'
    Too many requests, try later ¦ may be an error reply; it says 'Too many requests, try later'
    #datatype,string,string~,error,reference~,out of memory,897 ¦ an error reply; it says 'out of memory'
    ,result,table,_time,heatKw~,,0,@11:00:07Z,5~~,error,reference~,out of memory, ¦ an error reply; it says 'out of memory'
    <Acknowledgement_MarketDocument><Reason><text>No matching data found</text></Reason></Acknowledgement_MarketDocument> ¦ an empty reply
    <Acknowledgement_MarketDocument><Reason><text>Bad token</text></Reason></Acknowledgement_MarketDocument> ¦ an error reply
    [] ¦ an empty reply
    {} ¦ an empty reply
    {"total":0,"limit":100,"dataset":"DayAheadPrices","records":[]} ¦ an empty reply
    {"count":0,"next":null,"previous":null,"results":[]} ¦ an empty reply
    {"metadata":{"datasets":["MID"]},"data":[]} ¦ an empty reply
    {"utc_offset_seconds":0,"hourly":{"time":[],"wind_speed_100m":[]}} ¦ an empty reply
    HourUTC;PriceArea;SpotPriceEUR ¦ empty below its header
    MTU (UTC),Sequence,Day-ahead Price (EUR/MWh)~15/01/2026 11:00,Sequence 2,80 ¦ sequence 1, the day-ahead market, is missing
    {"data":[{"startTime":"@11:00:00Z","dataProvider":"N2EXMIDP","price":0,"volume":0}]} ¦ nothing was traded
    """)
    void namesAReplyThatHoldsNothing(String text, String cause) {
        assertThat(new Village(folder).refusal(null, spelt(text))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    "total":48,"limit":1 ¦ one page of a longer reply, with 1 of its 48 records
    "count":48,"next":"page2","previous":null ¦ one page of a longer reply, with 1 of its 48 records
    "next":"page2" ¦ one page of a longer reply
    "limit":1 ¦ may be one page of a longer reply
    "total":1,"limit":1,"next":null,"error":false,"message":"ok" ¦
    """)
    void saysWhenAReplyIsOnePage(String envelope, String note) {
        var village = new Village(folder);
        assertThat(village.values(null, spelt("{" + envelope + ",\"records\":[{\"start\":\"@11:00Z\",\"price\":9}]}")))
                .isEqualTo("01-15T11:00 import=9");
        assertThat(village.notes).hasSize(note == null ? 0 : 1).allMatch(each -> each.contains(note));
    }

    @Test
    void aHalfHourWithNoTradesHasNoPrice() {
        var village = new Village(folder).inSteps(30);
        var text =
                "startTime,dataProvider,price,volume~@11:00Z,APXMIDP,80,17~@11:00Z,N2EXMIDP,0,0~@11:30Z,APXMIDP,0.00,0.000~@12:00Z,APXMIDP,0,5";
        assertThat(village.values(null, spelt(text))).isEqualTo("01-15T11:00/30 import=80; 01-15T12:00/30 import=0");
        assertThat(village.notes).anyMatch(note -> note.contains("nothing was traded"));
    }

    /** Adds the first option that each refusal advises, as a user would, until the file is read. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    --column heatKwh=Q ¦ time,Q~@11:00Z,1000~@12:00Z,1002~@13:00Z,1004 ¦ heatMw=0.002
    --column electricityKw=Q ¦ time,Q~@11:00Z,200 ¦ electricityMw=0.2
    ¦ time,Heat today (kWh)~@11:00Z,1100~@12:00Z,1200~@13:00Z,1300 ¦ heatMw=0.1
    --column heatMw=Heat ¦ time,Heat total (kWh)~@11:00Z,800~@12:00Z,1700~@13:00Z,2400~@14:00Z,3200 ¦ heatMw=0.9
    ¦ time,Heat meter (kWth)~@11:00Z,900 ¦ heatMw=0.9
    ¦ time,Gas tariff (EUR/m3)~@11:00Z,0.48 ¦ gas=43.2
    ¦ time,Gas tariff (EUR/GJ)~@11:00Z,10 ¦ gas=36
    --column heatKw=_value ¦ ,result,table,_time,_value~,,0,@12:00:00Z,900 ¦ heatMw=0.9
    --column export=value_inc_vat ¦ value_inc_vat,valid_from~15,@11:00Z ¦ export=150
    """)
    void followingTheAdviceReadsTheFileRightly(String given, String text, String first) {
        var village = new Village(folder)
                .changed("id: school", "id: hall")
                .changed("hubs:", "  loads: [{bus: school, activeMw: 0.1}]\nhubs:");
        var options = given == null ? "" : given;
        for (int tries = 0; tries < 3; tries++) {
            try {
                village.values(options, spelt(text));
            } catch (BadInputException refusal) {
                var advice =
                        Pattern.compile("(--\\w+) (?:'([^']+)'|([^\\s,]+))").matcher(refusal.getMessage());
                assertThat(advice.find()).as(refusal.getMessage()).isTrue();
                options += " & " + advice.group(1) + " " + advice.group(advice.group(2) == null ? 3 : 2);
            }
        }
        assertThat(village.values(options, spelt(text)).split("; ", -1)[0]).isEqualTo("01-15T11:00 " + first);
    }

    @ParameterizedTest
    @CsvSource({"Heat pump power (kW),heatMw", "Heat store (kWh),heatMw", "Heat price (EUR/MWh),import"})
    void aLookAlikeIsNotOfferedAsWhatItIsNot(String heading, String quantity) {
        assertThat(new Village(folder).refusal(null, spelt("time," + heading + "~@11:00Z,5")))
                .doesNotContain(quantity + "=");
    }
}
