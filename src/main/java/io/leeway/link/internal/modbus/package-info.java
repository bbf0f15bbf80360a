/** Modbus TCP, by a register map or by SunSpec. */
@NullMarked
package io.leeway.link.internal.modbus;

import org.jspecify.annotations.NullMarked;
