package io.leeway.link.internal.source;

import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** Where a source's data is at a given time. */
public interface Origin {
    List<Piece> pieces(Instant now) throws IOException;
}
