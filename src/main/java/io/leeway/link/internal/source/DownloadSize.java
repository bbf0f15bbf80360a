package io.leeway.link.internal.source;

import io.leeway.format.document.InputLimits;
import io.leeway.format.input.internal.sheet.Workbook;
import io.leeway.system.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A download is parsed in the process that drives the plant, so it must fit a small heap however dense it is. */
final class DownloadSize {
    static final int MOST_BYTES = 8 << 20;
    static final int MOST_STEPS = 100_000;
    private static final int MOST_FIELDS = 200_000;
    private static final String BEFORE_A_FIELD = ",;|\t\r\n<[{";

    private DownloadSize() {}

    /** Throws a {@link BadInputException} for one that is too large. A workbook counts as what it unpacks to. */
    static byte[] checked(String name, byte[] bytes) {
        byte[] content = Workbook.opens(bytes) ? unpacked(bytes) : bytes;
        long fields = IntStream.range(0, content.length)
                .filter(at -> BEFORE_A_FIELD.indexOf(content[at]) >= 0)
                .count();
        if (fields > MOST_FIELDS || content.length > MOST_BYTES) {
            throw new BadInputException(name + ": it holds more than the limit of "
                    + (fields > MOST_FIELDS ? MOST_FIELDS + " fields" : InputLimits.size(MOST_BYTES))
                    + "; send a long history with leeway feed");
        }
        return bytes;
    }

    private static byte[] unpacked(byte[] workbook) {
        var parts = new ByteArrayOutputStream();
        try (var zip = ZipFile.builder().setByteArray(workbook).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                try (var part = zip.getInputStream(entry)) {
                    parts.writeBytes(part.readNBytes(MOST_BYTES + 1 - parts.size()));
                }
            }
        } catch (IOException e) {
            // The workbook's reader says what is wrong with it.
        }
        return parts.toByteArray();
    }
}
