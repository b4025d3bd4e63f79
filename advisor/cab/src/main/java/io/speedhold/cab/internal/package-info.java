/**
 * The on-board loop: readings and timetables in, one screen out. It has no threads and reads no
 * clock.
 */
@NullMarked
package io.speedhold.cab.internal;

import org.jspecify.annotations.NullMarked;
