package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.InputLimits;
import io.leeway.system.BadInputException;
import java.io.OutputStream;
import java.util.regex.Pattern;

/** Goes through the bytes of a workbook's parts, and refuses what would take its reader too much memory or time. */
final class PartScan extends OutputStream {
    /** A spreadsheet writes 17 digits, and the time to parse a number grows with the square of its length. */
    private static final int MOST_DIGITS = 1000;

    /** The last column is XFD, and a row is held with a place for every column up to its last cell. */
    private static final int MOST_COLUMN_LETTERS = 3;

    private static final Pattern NEVER_HELD = Pattern.compile(".*(worksheets/|calcChain).*");

    private final String name;
    private boolean xml;
    private boolean held;
    private long bytes;
    private long heldTags;
    private int sinceTag;
    private int digits;
    private int columnLetters = -1;
    private int lastFour;

    PartScan(String name) {
        this.name = name;
    }

    void begin(String part) {
        xml = part.endsWith(".xml") || part.endsWith(".rels");
        held = !NEVER_HELD.matcher(part).matches();
        sinceTag = 0;
    }

    @Override
    public void write(int value) {
        require(++bytes <= InputLimits.UNPACKED_BYTES, InputLimits.UNPACKED_BYTES, " bytes when unpacked");
        if (!xml) {
            return;
        }
        int before = lastFour & 0xFF;
        sinceTag = value == '<' ? 0 : sinceTag + 1;
        heldTags += held && before == '<' && value != '/' ? 1 : 0;
        digits = value >= '0' && value <= '9' ? digits + 1 : 0;
        columnLetters = opensReference() ? 1 : columnLetters > 0 && Character.isLetter(value) ? columnLetters + 1 : -1;
        require(sinceTag <= InputLimits.LINE_CHARACTERS, InputLimits.LINE_CHARACTERS, " characters in one text");
        require(heldTags <= InputLimits.SHEET_CELLS, InputLimits.SHEET_CELLS, " shared texts and styles");
        require(digits <= MOST_DIGITS, MOST_DIGITS, " digits in a number");
        require(held || columnLetters <= MOST_COLUMN_LETTERS, MOST_COLUMN_LETTERS, " letters in a column's name");
        if (sinceTag == 2 && before == '!' && value == 'D') {
            throw new BadInputException(name + ": a workbook with a document type, which no spreadsheet writes");
        }
        lastFour = (lastFour << 8) | (value & 0xFF);
    }

    /** Whether the bytes before were the start of the attribute {@code r="}. */
    private boolean opensReference() {
        int quote = lastFour & 0xFF;
        return (quote == '"' || quote == '\'')
                && ((lastFour >> 8) & 0xFFFF) == (('r' << 8) | '=')
                && Character.isWhitespace(lastFour >>> 24);
    }

    @Override
    public void write(byte[] values, int from, int length) {
        for (int at = from; at < from + length; at++) {
            write(values[at]);
        }
    }

    private void require(boolean holds, int limit, String what) {
        if (!holds) {
            throw new BadInputException(name + ": more than the limit of " + limit + what + "; save the sheet as CSV");
        }
    }
}
