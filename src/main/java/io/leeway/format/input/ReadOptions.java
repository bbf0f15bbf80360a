package io.leeway.format.input;

import java.util.List;

/**
 * What the user says of a file's layout, as typed on the command line. Each entry may begin with a file's name and a
 * colon, and then holds for that file alone.
 *
 * @param columns each as {@code QUANTITY=HEADING}
 * @param only each as {@code HEADING=VALUE}: the rows to keep
 * @param zones of times that have no offset
 * @param stamps {@code start} or {@code end}: which end of its interval a time marks
 * @param dates {@code day-first} or {@code month-first}
 */
public record ReadOptions(
        List<String> columns, List<String> only, List<String> zones, List<String> stamps, List<String> dates) {
    public static final ReadOptions NONE = new ReadOptions(List.of(), List.of(), List.of(), List.of(), List.of());

    public ReadOptions {
        columns = List.copyOf(columns);
        only = List.copyOf(only);
        zones = List.copyOf(zones);
        stamps = List.copyOf(stamps);
        dates = List.copyOf(dates);
    }
}
