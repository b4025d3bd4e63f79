/** The timetable server: what it holds, how that changes, and its exchange with the cabs. */
@NullMarked
package io.speedhold.timetable.internal;

import org.jspecify.annotations.NullMarked;
