package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesInFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    | MTU (CET/CEST),import~15.07.2026 12:00 - 15.07.2026 13:00,1 | 07-15T10:00
    | MTU (EET/EEST),import~15.07.2026 12:00 - 15.07.2026 13:00,1 | 07-15T09:00
    | Time (GMT/BST),import~2026-07-15 12:00,1 | 07-15T11:00
    | time (UTC+1),import~2026-07-15 12:00,1 | 07-15T11:00
    | time [UTC-03:00],import~2026-07-15 12:00,1 | 07-15T15:00
    | start_utc,import~2026-07-15 12:00,1 | 07-15T12:00
    | time (America/New_York),import~2026-07-15 12:00,1 | 07-15T16:00
    | time,import~UTC,EUR/MWh~2026-07-15 12:00,1 | 07-15T12:00
    | # Time zone: Europe/London~time,import~2026-07-15 12:00,1 | 07-15T11:00
    | Station,Time Zone~Ridge,UTC~time,import~2026-07-15 12:00,1 | 07-15T12:00
    | Latitude,UTC Offset Seconds~56,3600~~time,import~2026-07-15 12:00,1 | 07-15T11:00
    | All times in UTC+02:00~~time,import~2026-01-15 12:00,1 | 01-15T10:00
    | Exported 2026-07-16 08:00 UTC~time,import~2026-07-15 12:00,1 | 07-15T10:00
    | time,import~2026-07-15 12:00 (CET),1 | 07-15T11:00
    | time,import~2026-07-15 12:00 UTC+3,1 | 07-15T09:00
    | time,import~2026-07-15T12:00[Europe/Lisbon],1 | 07-15T11:00
    | time,time zone,import~2026-07-15 12:00,UTC,1 | 07-15T12:00
    --zone Europe/London | time (UTC),import~2026-07-15 12:00,1 | 07-15T11:00
    --zone UTC | time,import~2026-07-15T12:00+03:00,1 | 07-15T09:00
    | Time (hour ending),import~2026-01-15 12:00,1 | 01-15T10:00
    | period_end,import~2026-01-15T12:00Z,1 | 01-15T11:00
    | date,Hour Ending,import~2026-01-15,12,1 | 01-15T10:00
    | Time stamps mark the end of each interval~time,import~2026-01-15 12:00,1 | 01-15T10:00
    --stamps end | time,import~2026-01-15 12:00,1 | 01-15T10:00
    --stamps end | start,import~2026-01-15 12:00,1 | 01-15T11:00
    | time,import~20260115:1200,1 | 01-15T11:00
    | time,import~20260115 1200,1 | 01-15T11:00
    | time,import~15 01 2026 12:00,1 | 01-15T11:00
    | time,import~2026 01 15 12 00,1 | 01-15T11:00
    | time,import~15JAN2026:12:00:00,1 | 01-15T11:00
    | year,month,day,hour,import~2026,1,15,12,1 | 01-15T11:00
    | time,import~Mon 05/01/2026 12:00,1 | 01-05T11:00
    | time,import~05/01/2026 Fri 12:00,1 | 05-01T10:00
    | Day,Date,Time,import~Friday,05/01/2026,12:00,1 | 05-01T10:00
    | time,import~05/01/2026 23:00 - 06/01/2026 00:00,1 | 01-05T22:00
    | time,import~05/01/2026 23:00 - 05/02/2026 00:00,1 | 05-01T21:00
    --dates month-first | time,import~05/01/2026 12:00,1 | 05-01T10:00
    | time,import~15.01.2026 12:00-13:00,1 | 01-15T11:00
    | time,import~2026-01-15 12:00-05:00,1 | 01-15T17:00
    | date,hours,import~2026-01-15,23 - 00,1 | 01-15T22:00
    | start,end,import~2026-01-15 12:00,2026-01-15 12:59:59,1 | 01-15T11:00
    | time,import~2026-03-29 02:00,~2026-03-29 03:00,1 | 03-29T01:00
    | date,settlement period,import~2026-03-29,5,1~2026-03-29,6,1 | 03-29T02:00
    | date,settlement period,import~2026-10-25,49,1~2026-10-25,50,1 | 10-25T23:00
    --column start=When | When,import~2026-01-15 12:00,1 | 01-15T11:00
    """)
    void findsTheHour(String options, String text, String hour) {
        assertThat(new Village(folder).values(options, text)).isEqualTo(hour + " import=1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    time (IST),import~2026-01-15 12:00,1 | could be one of several zones; say which with --zone ZONE
    Time zone: Romance Standard Time~time,import~2026-01-15 12:00,1 | which is not known; say which with --zone ZONE
    time,import~05/01/2026 12:00,1 | give --dates day-first or --dates month-first
    When,import~2026-01-15 12:00,1 | --column start=When if its times begin their intervals, or with --column end=When
    time,import~2026-03-29 02:00,1 | find out which zone the times are in
    time,import~2026-01-15 23:00,1~2026-01-15 24:00,1~2026-01-16 01:00,1 | give --stamps end if they do
    date,settlement period,import~2026-03-29,47,1 | has the periods 1 to 46
    date,period,import~2026-01-15,7,1 | only a whole day shows how long a period is
    start,end,import~2026-01-15 12:00,2026-01-15 09:00,1 | is not a time after the row's start
    time (Asia/Kolkata),import~2026-01-15 12:00,1~2026-01-15 13:00,2 | set stepMinutes to 30 or less
    time (Asia/Kathmandu),import~2026-01-15 12:00,1~2026-01-15 13:00,2 | set stepMinutes to 15 or less
    start,end,import~2026-01-15 12:00,2026-01-15 14:00,1~2026-01-15 13:00,2026-01-15 14:00,2 | is also on line 2
    """)
    void refusesWhatIsInDoubt(String text, String cause) {
        assertThat(new Village(folder).refusal(null, text)).contains(cause);
    }

    @Test
    void aZoneHalfAnHourOffWorksInHalfHours() {
        assertThat(new Village(folder)
                        .changed("Europe/Berlin", "Asia/Kolkata")
                        .inSteps(30)
                        .values(null, "start,import~2026-01-15 12:00,300~2026-01-15 13:00,100"))
                .isEqualTo("01-15T06:30/60 import=300; 01-15T07:30/60 import=100");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    15 | start,import~2026-01-15T11:00Z,1~2026-01-15T12:00Z,2 | 01-15T11:00 import=1; 01-15T12:00 import=2
    15 | start,import~2026-01-15T11:00Z,1~2026-01-15T11:05Z,2~2026-01-15T11:10Z,6 | 01-15T11:00/15 import=3
    15 | start,import~2026-01-15T11:00Z,1~2026-01-15T11:10Z,2 | 01-15T11:00/10 import=1; 01-15T11:10/10 import=2
    15 | start,import~2026-01-15T10:00Z,1~2026-01-15T11:00Z,2~2026-01-15T12:00Z,3~2026-01-15T12:15Z,4 | 01-15T10:00 import=1; 01-15T11:00 import=2; 01-15T12:00/15 import=3; 01-15T12:15/15 import=4
    60 | start,import~2026-01-15T00:00Z,1~2026-01-15T03:00Z,2~2026-01-15T06:00Z,3~2026-01-15T09:00Z,4 | 01-15T00:00/180 import=1; 01-15T03:00/180 import=2; 01-15T06:00/180 import=3; 01-15T09:00/180 import=4
    60 | start,end,heatKwh~2026-01-15T11:00Z,12:00Z,400~2026-01-15T12:00Z,12:15Z,50~2026-01-15T12:15Z,13:00Z,450 | 01-15T11:00 heatMw=0.4; 01-15T12:00 heatMw=0.5
    30 | end,heatKwh~2026-01-15T11:30Z,100~2026-01-15T12:00Z,200 | 01-15T11:00/30 heatMw=0.2; 01-15T11:30/30 heatMw=0.4
    """)
    void averagesFinerRowsAndHoldsCoarserOnes(int stepMinutes, String text, String values) {
        assertThat(new Village(folder).inSteps(stepMinutes).values(null, text)).isEqualTo(values);
    }

    /** Each way of labelling a day, on the days that clocks change and on a plain one, against the steps counted in UTC. */
    @ParameterizedTest
    @CsvSource({"2026-03-29,92", "2026-10-25,100", "2026-07-15,96"})
    void everyLabellingOfADayGivesItsQuarterHours(LocalDate day, int steps) {
        var midnight = day.atStartOfDay(ZoneId.of("Europe/Berlin"));
        var clock = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm");
        Map<String, Function<ZonedDateTime, String>> labels = Map.of(
                "start", clock::format,
                "end", start -> clock.format(start.plusMinutes(15)),
                "time (interval ending)",
                        start -> clock.format(start.toLocalDateTime().plusMinutes(15)),
                "MTU (CET/CEST)",
                        start -> clock.format(start) + " - "
                                + clock.format(start.toLocalDateTime().plusMinutes(15)),
                "Datum von;Datum bis", start -> clock.format(start) + ";" + clock.format(start.plusMinutes(15)),
                "Datum;Anfang;Ende",
                        start -> clock.format(start).replace(' ', ';') + ";"
                                + start.plusMinutes(15).toLocalTime(),
                "date;period",
                        start -> day + ";"
                                + (1 + Duration.between(midnight, start).toMinutes() / 15));
        var expected = IntStream.range(0, steps)
                .mapToObj(step ->
                        midnight.plusMinutes(15L * step).toInstant().toString().substring(5, 16) + "/15 import=" + step)
                .collect(Collectors.joining("; "));
        var village = new Village(folder).inSteps(15);
        labels.forEach((heading, label) -> {
            var rows = IntStream.range(0, steps)
                    .mapToObj(step -> label.apply(midnight.plusMinutes(15L * step)) + ";" + step)
                    .collect(Collectors.joining("~"));
            assertThat(village.values(null, heading + ";import~" + rows))
                    .as(heading)
                    .isEqualTo(expected);
        });
    }

    @ParameterizedTest
    @CsvSource({"2026-01-15,24,01-14T23:00,01-15T22:00", "2026-10-25,25,10-24T22:00,10-25T22:00"})
    void hoursNumberedFromOneEndTheirHour(String day, int hours, String first, String last) {
        var rows = IntStream.rangeClosed(1, hours)
                .mapToObj(hour -> day + "," + hour + "," + hour)
                .collect(Collectors.joining("~"));
        var village = new Village(folder);
        assertThat(village.values(null, "date,hour,import~" + rows).split("; "))
                .hasSize(hours)
                .startsWith(first + " import=1")
                .endsWith(last + " import=" + hours);
        assertThat(village.notes).anyMatch(note -> note.contains("taken to end its interval"));
    }
}
