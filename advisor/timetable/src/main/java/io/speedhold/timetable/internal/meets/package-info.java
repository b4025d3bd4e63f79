/** Where opposing trains meet on a single line, after Kraft (1983). */
@NullMarked
package io.speedhold.timetable.internal.meets;

import org.jspecify.annotations.NullMarked;
