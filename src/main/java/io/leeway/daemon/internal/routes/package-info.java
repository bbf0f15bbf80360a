/** The routes of the control room, and the guard of those that write. */
@NullMarked
package io.leeway.daemon.internal.routes;

import org.jspecify.annotations.NullMarked;
