/** What the daemon's parts share: its meters, and the wording of failures. */
@NullMarked
package io.leeway.daemon.internal;

import org.jspecify.annotations.NullMarked;
