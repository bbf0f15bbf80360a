/** Made-up workloads and a stopwatch, for measuring speed. */
@NullMarked
package io.leeway.study.benchmark;

import org.jspecify.annotations.NullMarked;
