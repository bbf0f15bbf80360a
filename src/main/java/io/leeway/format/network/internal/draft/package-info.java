/** What every importer gathers: the network so far, its problems and its notes. */
@NullMarked
package io.leeway.format.network.internal.draft;

import org.jspecify.annotations.NullMarked;
