/** An MQTT broker as a device. */
@NullMarked
package io.leeway.link.internal.mqtt;

import org.jspecify.annotations.NullMarked;
