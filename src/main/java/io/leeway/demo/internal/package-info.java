/** The simulated sites and plant behind the demo, {@code simulate} and the benchmarks. */
@NullMarked
package io.leeway.demo.internal;

import org.jspecify.annotations.NullMarked;
