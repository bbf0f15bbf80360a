/** The equations of the hubs' units and of the gas network, which both methods share. */
@NullMarked
package io.leeway.dispatch.internal.plant;

import org.jspecify.annotations.NullMarked;
