/** The rules by which any device is told its setpoints. */
@NullMarked
package io.leeway.link.internal.drive;

import org.jspecify.annotations.NullMarked;
