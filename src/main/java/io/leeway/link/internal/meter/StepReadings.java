package io.leeway.link.internal.meter;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeSet;

/** Makes one message of all that was metered at one place in the intervals that have ended, which are steps or parts of them. */
final class StepReadings {
    private static final int DIGITS = 9;

    private StepReadings() {}

    /**
     * An interval that was read throughout is one value. Of any other, only the slots that were read are sent, so that no reading claims
     * a time in which nothing was measured.
     */
    static Optional<InputMessage> of(
            Subject subject, List<Quantity> quantities, TimeGrid grid, Instant now, LinkContext context) {
        long perStep = grid.length().toSeconds() / MeterChannel.SLOT_SECONDS;
        var means = new LinkedHashMap<Quantity, NavigableMap<Long, Double>>();
        quantities.stream()
                .filter(each -> each.value().kind() == MeterValue.Kind.MEAN)
                .forEach(each -> means.put(each, each.meansBefore(MeterChannel.slotOf(grid.startOf(now)), now)));
        var steps = new TreeSet<Long>();
        means.values()
                .forEach(bySlot -> bySlot.keySet().forEach(slot -> steps.add(Math.floorDiv(slot, perStep) * perStep)));

        var entries = new ArrayList<Subject.Entry>();
        for (long first : steps) {
            boolean whole = means.values().stream()
                    .allMatch(bySlot -> bySlot.subMap(first, first + perStep).size() % perStep == 0);
            long length = whole ? perStep : 1;
            for (long from = first; from < first + perStep; from += length) {
                var values = values(means, from, from + length, context.log);
                if (!values.isEmpty()) {
                    if (flagged(quantities, from, from + length, now)) {
                        values.put(ValueField.CURTAILED, 1.0);
                    }
                    entries.add(new Subject.Entry(
                            MeterChannel.slotStart(from), MeterChannel.slotStart(from + length), values));
                }
            }
        }
        return entries.isEmpty() ? Optional.empty() : Optional.of(subject.message(context.system.id(), now, entries));
    }

    private static Map<ValueField, Double> values(
            Map<Quantity, NavigableMap<Long, Double>> means, long from, long until, LinkLog log) {
        var values = new EnumMap<ValueField, Double>(ValueField.class);
        means.forEach((quantity, bySlot) -> bySlot.subMap(from, until).values().stream()
                .mapToDouble(mean -> mean)
                .average()
                .ifPresent(mean -> {
                    try {
                        // Parts that can each be may add up to what cannot, and a counter may leap.
                        quantity.channels().get(0).requirePossible(mean);
                        values.put(quantity.value().field(), Decimals.significant(mean, DIGITS));
                    } catch (BadInputException e) {
                        log.warn("The mean from " + MeterChannel.slotStart(from) + " is not sent: " + e.getMessage());
                    }
                }));
        return values;
    }

    private static boolean flagged(List<Quantity> quantities, long from, long until, Instant now) {
        return quantities.stream()
                .anyMatch(each -> each.value().kind() == MeterValue.Kind.FLAG && each.raised(from, until, now));
    }
}
