package io.speedhold.timetable.internal.meets;

/**
 * A place on the line where trains can wait.
 *
 * @param positionM where trains stop, in either direction
 * @param lengthM the longest train that fits
 * @param capacity how many trains it holds in each direction; 0 for a halt without a loop
 * @param speedMps the limit for a train that is diverted into it, or infinity
 */
public record Siding(String name, double positionM, double lengthM, int capacity, double speedMps) {
  boolean fits(Runner runner) {
    return capacity > 0 && runner.stock().lengthM() <= lengthM;
  }
}
