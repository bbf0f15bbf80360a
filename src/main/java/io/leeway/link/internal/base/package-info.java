/** What every part of a link shares: its log, its threads, its health and its secrets. */
@NullMarked
package io.leeway.link.internal.base;

import org.jspecify.annotations.NullMarked;
