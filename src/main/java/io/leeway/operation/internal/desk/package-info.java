/** What an operator's desk needs of a system: readings, orders in force, alarms, the event log and the cost of an order. */
@NullMarked
package io.leeway.operation.internal.desk;

import org.jspecify.annotations.NullMarked;
