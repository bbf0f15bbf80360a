package io.leeway.link.internal.source;

import java.time.Duration;

/** A source gave nothing that can be used. The message is for the operator, and holds no key. */
final class SourceException extends Exception {
    private static final long serialVersionUID = 1;

    /** How long the provider asked to be left alone; zero if it did not. */
    final Duration retryAfter;

    /** Whether its other requests would fare no better. */
    final boolean ofTheProvider;

    SourceException(String message) {
        this(message, Duration.ZERO, false);
    }

    SourceException(String message, Duration retryAfter, boolean ofTheProvider) {
        super(message);
        this.retryAfter = retryAfter;
        this.ofTheProvider = ofTheProvider;
    }
}
