/** Made-up weather and demand, for demos, examples and benchmarks. */
@NullMarked
package io.leeway.wind.internal.invented;

import org.jspecify.annotations.NullMarked;
