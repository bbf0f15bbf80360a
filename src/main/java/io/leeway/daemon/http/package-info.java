/** The Quarkus application: read-only routes, probes and the login. */
@NullMarked
package io.leeway.daemon.http;

import org.jspecify.annotations.NullMarked;
