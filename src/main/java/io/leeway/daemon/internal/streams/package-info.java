/** Keeps Kafka Streams running, with those processors in it. */
@NullMarked
package io.leeway.daemon.internal.streams;

import org.jspecify.annotations.NullMarked;
