/** What real Kafka clusters ask of a client: logins, codecs, framings, topic settings and the size of a record. */
@NullMarked
package io.leeway.daemon.internal.kafka;

import org.jspecify.annotations.NullMarked;
