/** What every instance knows of every system, read back from Kafka for the routes and the metrics. */
@NullMarked
package io.leeway.daemon.status;

import org.jspecify.annotations.NullMarked;
