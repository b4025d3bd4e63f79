package io.speedhold.timetable.internal.meets;

import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line and its trains.
 *
 * @param switchS how long after the second train's arrival the first may leave
 * @param headwayS the least time between trains that follow each other
 * @param pins the meets that the dispatcher has fixed
 * @param railway what running times and journeys are made from, unless there is only a speed table
 */
public record SingleLine(
    List<Siding> sidings,
    List<Runner> runners,
    double switchS,
    double headwayS,
    List<Meet> pins,
    Optional<OffsetDateTime> origin,
    Optional<Railway> railway) {
  /** Returns this line with more pins. Each replaces an older one for the same trains. */
  public SingleLine pinned(Collection<Meet> more) {
    return withPins(
        Stream.concat(
                pins.stream().filter(old -> more.stream().noneMatch(old::hasTrainsOf)),
                more.stream())
            .toList());
  }

  /**
   * Returns this line with a user's pins.
   *
   * @throws IllegalArgumentException if they contradict each other
   */
  public SingleLine pinnedByHand(List<Meet> more) {
    for (Meet pin : more) {
      if (more.stream()
          .anyMatch(other -> other.hasTrainsOf(pin) && !other.siding().equals(pin.siding()))) {
        throw new IllegalArgumentException(
            pin.one() + " and " + pin.other() + " are pinned to two sidings; keep one");
      }
    }
    return pinned(more);
  }

  SingleLine withPins(List<Meet> others) {
    return new SingleLine(sidings, runners, switchS, headwayS, others, origin, railway);
  }

  /**
   * Returns a meet that could be pinned.
   *
   * @throws IllegalArgumentException if the trains cannot meet there
   */
  public Meet meet(String one, String other, String siding) {
    Runner first = runner(one);
    Runner second = runner(other);
    int place = index(sidings, siding);
    if (first.step() == second.step() || !first.visits(place) || !second.visits(place)) {
      throw new IllegalArgumentException(
          one
              + " and "
              + other
              + " do not both pass "
              + siding
              + " in opposite directions; name two trains that do");
    }
    if (!hosts(place, first, second)) {
      throw new IllegalArgumentException(
          siding
              + (sidings.get(place).capacity() == 0
                  ? " is a halt"
                  : " is too short for both " + one + " and " + other)
              + "; name another siding");
    }
    return new Meet(first.name(), second.name(), sidings.get(place).name());
  }

  SingleLine with(List<Runner> others) {
    return new SingleLine(sidings, others, switchS, headwayS, pins, origin, railway);
  }

  SingleLine map(UnaryOperator<Runner> change) {
    return with(runners.stream().map(change).toList());
  }

  Runner runner(String name) {
    return runners.stream()
        .filter(runner -> runner.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no train \""
                        + name
                        + "\"; give one of "
                        + runners.stream().map(Runner::name).toList()));
  }

  /**
   * Whether two trains can pass each other at a siding. One that begins or ends there is off the
   * line.
   */
  public boolean hosts(int siding, Runner one, Runner other) {
    return !one.holds(one.legsTo(siding))
        || !other.holds(other.legsTo(siding))
        || sidings.get(siding).fits(one)
        || sidings.get(siding).fits(other);
  }

  /**
   * Whether two opposing trains are at one siding from the start, and cannot get past each other.
   */
  boolean startsHeadOn() {
    return runners.stream()
        .anyMatch(
            one ->
                runners.stream()
                    .anyMatch(
                        other ->
                            one.from() == other.from()
                                && one.step() != other.step()
                                && (!hosts(one.from(), one, other)
                                    || (one.start() == Runner.Start.UNDERWAY
                                        && other.start() == Runner.Start.APPROACHING
                                        && other.ready().meanS() > one.ready().meanS()))));
  }

  Optional<Meet> moved(Meet meet, int step) {
    Runner one = runner(meet.one());
    Runner other = runner(meet.other());
    return IntStream.iterate(
            index(sidings, meet.siding()) + step,
            siding -> one.visits(siding) && other.visits(siding),
            siding -> siding + step)
        .filter(siding -> hosts(siding, one, other))
        .mapToObj(siding -> new Meet(meet.one(), meet.other(), sidings.get(siding).name()))
        .findFirst();
  }

  static int index(List<Siding> sidings, String name) {
    return IntStream.range(0, sidings.size())
        .filter(i -> sidings.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no siding \""
                        + name
                        + "\"; give one of "
                        + sidings.stream().map(Siding::name).toList()));
  }
}
