/** An MQTT connection that keeps itself up, on Eclipse Paho. */
@NullMarked
package io.speedhold.sfera.internal.mqtt;

import org.jspecify.annotations.NullMarked;
