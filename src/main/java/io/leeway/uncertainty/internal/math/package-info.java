/** Distributions, the copula, Sobol points and regression; knows nothing of energy. */
@NullMarked
package io.leeway.uncertainty.internal.math;

import org.jspecify.annotations.NullMarked;
