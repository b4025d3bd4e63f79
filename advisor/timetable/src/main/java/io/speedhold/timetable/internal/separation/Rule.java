package io.speedhold.timetable.internal.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A rule on times: the sum of its terms is at most the bound, or equal to it. */
record Rule(List<Term> terms, double boundS, boolean exact) {
  /** A train's time at one of its points, with a sign. */
  record Term(int train, int point, int sign) {}

  /** The first rules are the trains' arrivals, in their order. */
  static List<Rule> of(Corridor corridor, List<TrainPath> paths) {
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      rules.add(own(i, paths.get(i).last(), paths.get(i).runner.arrivalS()));
    }
    for (int i = 0; i < paths.size(); i++) {
      for (Map.Entry<Double, Double> time : paths.get(i).runner.timesS().entrySet()) {
        rules.add(own(i, paths.get(i).point(time.getKey()), time.getValue()));
      }
    }
    for (Corridor.Segment segment : corridor.segments()) {
      if (corridor.equalitiesM().map(chosen -> chosen.contains(segment.fromM())).orElse(true)) {
        rules.add(
            new Rule(
                List.of(
                    new Term(
                        segment.leader(), paths.get(segment.leader()).point(segment.clearM()), 1),
                    new Term(
                        segment.follower(),
                        paths.get(segment.follower()).point(segment.fromM()),
                        -1)),
                segment.laterS() - corridor.bufferS(),
                corridor.equalitiesM().isPresent()));
      }
    }
    return rules;
  }

  /** By how much the rule is exceeded. */
  double excessS(List<TrainPath.Run> runs) {
    return terms.stream()
            .mapToDouble(term -> term.sign() * runs.get(term.train()).timesS()[term.point()])
            .sum()
        - boundS;
  }

  private static Rule own(int train, int point, double timeS) {
    return new Rule(List.of(new Term(train, point, 1)), timeS, true);
  }
}
