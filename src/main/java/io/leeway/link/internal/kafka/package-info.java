/** Setpoints from Kafka, and messages to it. */
@NullMarked
package io.leeway.link.internal.kafka;

import org.jspecify.annotations.NullMarked;
