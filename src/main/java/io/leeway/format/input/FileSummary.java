package io.leeway.format.input;

import java.time.Instant;
import java.util.List;

/**
 * How one file, or one sheet of it, was understood.
 *
 * @param understood sentences on its layout and its times
 */
public record FileSummary(String name, List<String> understood, List<SeriesSummary> series) {
    /**
     * One quantity of one site, hub or other place.
     *
     * @param heading of its column; empty for messages
     * @param quantity as the manual calls it, or the type of the messages
     * @param conversion what was done to each number to bring it to the quantity's unit
     * @param rowMinutes the usual length of a row
     * @param gaps how many stretches between {@code from} and {@code to} have no value
     * @param first its first few values, as they are passed on
     */
    public record SeriesSummary(
            String heading,
            String quantity,
            String subject,
            String conversion,
            double rowMinutes,
            Instant from,
            Instant to,
            int values,
            int gaps,
            List<Value> first) {}

    public record Value(Instant start, Instant end, double value) {}
}
