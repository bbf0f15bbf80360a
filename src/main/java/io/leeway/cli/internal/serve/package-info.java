/** The commands that use Kafka: run, demo and feed. */
@NullMarked
package io.leeway.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
