package io.leeway.format.document;

/** The largest input that the readers accept. The limits on a system itself are in {@code SizeLimits}. */
public final class InputLimits {
    private static final int MIB = 1 << 20;

    public static final int SYSTEM_FILE_BYTES = 16 * MIB;
    public static final int NETWORK_FILE_BYTES = 64 * MIB;
    public static final int HISTORY_FILE_BYTES = 128 * MIB;
    public static final int XML_BYTES = 32 * MIB;
    public static final int WORKBOOK_BYTES = 16 * MIB;

    /** All the parts of a workbook together. */
    public static final int UNPACKED_BYTES = 64 * MIB;

    /** In a workbook, or in the table that an XML or JSON download makes. */
    public static final int SHEET_CELLS = 1_000_000;

    public static final int MESSAGE_BYTES = MIB;
    public static final int VALUES_IN_MESSAGE = 10_000;
    public static final int CSV_COLUMNS = 25_000;
    public static final int NESTING = 32;
    public static final int YAML_ALIASES = 100_000;
    public static final int LINE_CHARACTERS = MIB;

    /** Values in one YAML or JSON document, with every alias counted at its full size. */
    public static final int DOCUMENT_VALUES = 2_000_000;

    private InputLimits() {}

    public static String size(int bytes) {
        return bytes / MIB + " MiB";
    }
}
