/** The firm method: the search for one set of setpoints for every outcome. */
@NullMarked
package io.leeway.dispatch.internal.firm;

import org.jspecify.annotations.NullMarked;
