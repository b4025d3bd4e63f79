package io.speedhold.sfera.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A segment profile in its place on a journey. */
record Segment(Xml reference, Xml profile, double fromM, double lengthM) {
  /** A stretch of the journey, and the element that says what holds there. */
  record Range(double fromM, double toM, Xml element) {}

  static List<Segment> of(Profiles profiles) {
    List<Segment> segments = new ArrayList<>();
    double fromM = 0;
    for (Xml reference : profiles.journey().all("SegmentProfileReference").toList()) {
      Xml profile =
          profiles
              .part(reference)
              .orElseThrow(
                  () ->
                      reference.fault(
                          "segment profile \""
                              + reference.required("SP_ID")
                              + "\" is missing in that version; add it"));
      double lengthM = profile.requiredNumber("SP_Length");
      if (lengthM < 0) {
        throw profile.fault("SP_Length is negative; give metres");
      }
      segments.add(new Segment(reference, profile, fromM, lengthM));
      fromM += lengthM;
    }
    if (fromM == 0) {
      throw profiles.journey().fault("the journey has no route; give one with segment profiles");
    }
    return segments;
  }

  /**
   * Finds where elements with a start and an end hold. One that starts without ending goes on to
   * the next end of its kind; failing that, to the end of the journey, or of its segment if it
   * claims to end there.
   */
  static List<Range> ranges(List<Segment> segments, Function<Segment, Stream<Xml>> elements) {
    List<Range> ranges = new ArrayList<>();
    double lastM = segments.get(segments.size() - 1).toM();
    double nextEndM = Double.NaN;
    for (int i = segments.size() - 1; i >= 0; i--) {
      Segment segment = segments.get(i);
      double endM = Double.NaN;
      for (Xml element : elements.apply(segment).toList()) {
        boolean whole = element.is("startEndQualifier", "WholeSP");
        double fromM = segment.at(whole ? 0 : element.number("startLocation").orElse(0.0));
        double toM =
            segment.at(
                whole ? segment.lengthM : element.number("endLocation").orElse(segment.lengthM));
        if (element.is("startEndQualifier", "Ends")) {
          endM = Double.isNaN(endM) ? toM : Math.max(endM, toM);
        } else if (!whole && element.number("endLocation").isEmpty() && !segment.isReversed()) {
          toM =
              !Double.isNaN(nextEndM)
                  ? nextEndM
                  : element.is("startEndQualifier", "Starts") ? lastM : toM;
        }
        double lowM = Math.max(0, Math.min(lastM, Math.min(fromM, toM)));
        ranges.add(new Range(lowM, Math.max(lowM, Math.min(lastM, Math.max(fromM, toM))), element));
      }
      nextEndM = Double.isNaN(endM) ? nextEndM : endM;
    }
    ranges.sort(Comparator.comparingDouble(Range::fromM));
    return ranges;
  }

  double toM() {
    return fromM + lengthM;
  }

  boolean isReversed() {
    return reference.is("SP_Direction", "Reverse");
  }

  /** The position on the journey of a location in this segment. */
  double at(double locationM) {
    return fromM + (isReversed() ? lengthM - locationM : locationM);
  }

  /** Reads a start element and its changes as the ranges over which each holds. */
  List<Range> steps(Xml function) {
    NavigableMap<Double, Xml> changes = new TreeMap<>();
    function.children.stream()
        .filter(child -> child.name().endsWith("Start") || child.name().endsWith("Change"))
        .forEach(child -> changes.put(Math.max(0, child.number("location").orElse(0.0)), child));
    List<Range> ranges = new ArrayList<>();
    changes
        .headMap(lengthM)
        .forEach(
            (startM, element) -> {
              Double nextM = changes.higherKey(startM);
              double endM = at(nextM == null ? lengthM : Math.min(lengthM, nextM));
              ranges.add(
                  new Range(Math.min(at(startM), endM), Math.max(at(startM), endM), element));
            });
    return ranges;
  }
}
