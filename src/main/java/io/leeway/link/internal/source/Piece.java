package io.leeway.link.internal.source;

import io.leeway.format.input.ReadOptions;
import java.net.URI;

/**
 * One request or one file of a source.
 *
 * @param name the same in every round
 * @param version if it is not empty, the piece is read again only when this changes
 */
public record Piece(String name, URI address, ReadOptions options, Content content, String version) {
    /** The version of a piece that is not to be read yet. */
    static final String UNFINISHED = "unfinished";

    /** What it holds, which decides how its values are dated. */
    public enum Content {
        /** Dated when they are fetched. */
        PRICES,
        /** The same, but what it says of the past is hindsight, and is left out. */
        FORECAST,
        /** Each value was forecast a day before. */
        PAST_FORECAST,
        /** Dated as {@code feed} dates a file. */
        ANYTHING
    }
}
