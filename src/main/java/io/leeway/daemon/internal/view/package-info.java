/** What the control room is shown of a step: each setpoint with its reason and its reading. */
@NullMarked
package io.leeway.daemon.internal.view;

import org.jspecify.annotations.NullMarked;
