package io.leeway.format.input;

import io.leeway.format.document.Problems;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** What the CSV files of one command have said so far, so that two of them cannot disagree unnoticed. */
final class EarlierFiles {
    private final Map<Slot, Said> said = new HashMap<>();
    private boolean moreFollow;

    record Slot(Subject subject, ValueField quantity, Instant start, Instant issuedAt) {}

    private record Said(String file, double value) {}

    /** The last file, which is often the only one, need not be remembered. */
    void nextFile(boolean isLast) {
        moreFollow = !isLast;
    }

    void compare(String file, String heading, Slot slot, double value, Problems problems) {
        var before = moreFollow ? said.putIfAbsent(slot, new Said(file, value)) : said.get(slot);
        if (before != null && before.value() != value) {
            problems.addForRow(
                    0,
                    heading + " for " + slot.start() + " is also in " + before.file()
                            + ", with another value; remove one, or give the newer a later issuedAt");
        }
    }
}
