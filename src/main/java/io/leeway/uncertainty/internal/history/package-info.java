/** What is known of each site and demand, step by step, and its stored form. */
@NullMarked
package io.leeway.uncertainty.internal.history;

import org.jspecify.annotations.NullMarked;
