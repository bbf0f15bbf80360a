/** Outcomes of everything together, from a Gaussian copula on Sobol points. */
@NullMarked
package io.leeway.uncertainty.internal.sampling;

import org.jspecify.annotations.NullMarked;
