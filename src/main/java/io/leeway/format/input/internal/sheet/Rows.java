package io.leeway.format.input.internal.sheet;

import java.util.function.Consumer;

/** The rows below a header, which may be gone through more than once. */
public interface Rows {
    void forEach(Consumer<Row> action);

    /** What separates the cells, which hints at the decimal mark; a comma where the file is not CSV. */
    char delimiter();

    /** Whether the cells were cut from text, where a stray delimiter or quote can shift them. */
    default boolean cutFromText() {
        return true;
    }
}
