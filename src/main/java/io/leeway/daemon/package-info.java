/** Quarkus, Kafka Streams, HTTP and metrics. */
@NullMarked
package io.leeway.daemon;

import org.jspecify.annotations.NullMarked;
