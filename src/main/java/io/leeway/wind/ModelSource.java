package io.leeway.wind;

/** Where the errors of a wind model come from. */
public enum ModelSource {
    SYSTEM_FILE("system-file"),
    BLENDED("blended"),
    LEARNED("learned");

    private final String label;

    ModelSource(String label) {
        this.label = label;
    }

    /** The name in messages. */
    public String label() {
        return label;
    }
}
