/** Reads MATPOWER cases, by running the little MATLAB that they use. */
@NullMarked
package io.leeway.format.network.internal.matpower;

import org.jspecify.annotations.NullMarked;
