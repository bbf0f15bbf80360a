/** Turns the API's requests into input messages, and sends them to the input topics. */
@NullMarked
package io.leeway.daemon.internal.writing;

import org.jspecify.annotations.NullMarked;
