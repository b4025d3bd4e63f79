/**
 * A simulated train, its driver and its sensors. Nothing here calls the planner, so it can show the
 * planner to be wrong.
 */
@NullMarked
package io.speedhold.sim.internal;

import org.jspecify.annotations.NullMarked;
