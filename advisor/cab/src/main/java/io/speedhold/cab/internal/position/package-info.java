/** Finds where the train is on its track, from satellite fixes and wheel pulses. */
@NullMarked
package io.speedhold.cab.internal.position;

import org.jspecify.annotations.NullMarked;
