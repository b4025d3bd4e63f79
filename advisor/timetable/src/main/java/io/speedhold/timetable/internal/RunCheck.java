package io.speedhold.timetable.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.strategy.Planner;
import java.util.List;
import java.util.Locale;

/** Asks the planner whether a journey can be run. */
public final class RunCheck {
  /** Timetables have whole seconds. */
  private static final double NOTICED_S = 1;

  private RunCheck() {}

  /** A sentence for each time that cannot be kept, or for what stops the train. */
  public static List<String> warnings(Track track, Train train, Journey journey) {
    try {
      return new Planner(new Route(track, train))
          .plan(journey).passages().stream()
              .filter(passage -> Math.abs(passage.lateS()) >= NOTICED_S)
              .map(
                  passage ->
                      String.format(
                          Locale.ROOT,
                          "%s cannot keep its time at %s: at best %.0f s %s.",
                          journey.name(),
                          passage.point().name().isEmpty()
                              ? Math.round(passage.point().positionM()) + " m"
                              : passage.point().name(),
                          Math.abs(passage.lateS()),
                          passage.lateS() > 0 ? "late" : "early"))
              .distinct()
              .toList();
    } catch (CannotRunException e) {
      return List.of(journey.name() + " cannot run: " + e.getMessage() + ".");
    }
  }
}
