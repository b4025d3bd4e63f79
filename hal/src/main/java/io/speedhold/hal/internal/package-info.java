/** Drivers for real devices. Their threads stay behind the interfaces that they implement. */
@NullMarked
package io.speedhold.hal.internal;

import org.jspecify.annotations.NullMarked;
