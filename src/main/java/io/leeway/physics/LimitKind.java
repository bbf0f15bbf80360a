package io.leeway.physics;

/** The kinds of electrical limit that carry a chance constraint. */
public enum LimitKind {
    LINE("line"),
    VOLTAGE_HIGH("voltage-high"),
    VOLTAGE_LOW("voltage-low"),
    IMPORT("import"),
    EXPORT("export");

    private final String label;

    LimitKind(String label) {
        this.label = label;
    }

    /** The name in messages. */
    public String label() {
        return label;
    }
}
