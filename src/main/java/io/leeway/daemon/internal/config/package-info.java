/** Where settings and system files come from. */
@NullMarked
package io.leeway.daemon.internal.config;

import org.jspecify.annotations.NullMarked;
