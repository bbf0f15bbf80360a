/** Back-tests and planning studies. */
@NullMarked
package io.leeway.study;

import org.jspecify.annotations.NullMarked;
