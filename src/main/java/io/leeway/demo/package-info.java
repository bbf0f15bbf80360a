/** An embedded broker and a simulated site. */
@NullMarked
package io.leeway.demo;

import org.jspecify.annotations.NullMarked;
