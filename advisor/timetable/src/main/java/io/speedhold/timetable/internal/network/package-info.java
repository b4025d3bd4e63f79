/** A day's plan for passenger and freight trains on a network, after Liu and Dessouky. */
@NullMarked
package io.speedhold.timetable.internal.network;

import org.jspecify.annotations.NullMarked;
