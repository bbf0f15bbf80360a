/** What reacts to an outcome within a step: caps, taps, generators and loads. */
@NullMarked
package io.leeway.physics.internal.response;

import org.jspecify.annotations.NullMarked;
