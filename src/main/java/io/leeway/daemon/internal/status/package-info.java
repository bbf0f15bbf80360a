/** What instances tell each other on the status topic, and no Java caller needs. */
@NullMarked
package io.leeway.daemon.internal.status;

import org.jspecify.annotations.NullMarked;
