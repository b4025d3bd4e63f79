/** Routes, orders and times for trains that share resources. The model is DISPLIB's. */
@NullMarked
package io.speedhold.timetable.internal.dispatch;

import org.jspecify.annotations.NullMarked;
