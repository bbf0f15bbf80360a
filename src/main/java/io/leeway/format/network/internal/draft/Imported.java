package io.leeway.format.network.internal.draft;

import java.util.List;

/** A network that has been read, with what was assumed or left out. */
public record Imported<N>(N network, List<String> notes) {}
