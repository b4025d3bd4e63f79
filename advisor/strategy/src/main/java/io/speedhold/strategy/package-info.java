/**
 * The planner: a state and timing points in, least-energy phases out. Start at {@link Planner};
 * docs/planner.md has the method. Inside this package, forces and energies are per kilogram of
 * inertia.
 */
@NullMarked
package io.speedhold.strategy;

import org.jspecify.annotations.NullMarked;
