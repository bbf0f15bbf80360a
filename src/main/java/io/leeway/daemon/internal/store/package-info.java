/** What the daemon keeps in Kafka, and in what form. */
@NullMarked
package io.leeway.daemon.internal.store;

import org.jspecify.annotations.NullMarked;
