/**
 * Least-energy times for trains that follow each other safely, after Howlett, Pudney and Albrecht
 * (2022).
 */
@NullMarked
package io.speedhold.timetable.internal.separation;

import org.jspecify.annotations.NullMarked;
