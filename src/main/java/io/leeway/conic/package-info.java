/** Solves second-order cone programs on ojAlgo, and knows nothing of energy. */
@NullMarked
package io.leeway.conic;

import org.jspecify.annotations.NullMarked;
