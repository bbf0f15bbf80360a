package io.leeway.daemon.internal.status;

import io.leeway.operation.internal.desk.Quote;
import org.jspecify.annotations.Nullable;

/** The answer of a system's owner to the request with this id: a quote, or else why there is none. */
public record QuoteAnswer(
        int schema,
        String request,
        @Nullable Quote quote,
        @Nullable String problem) {}
