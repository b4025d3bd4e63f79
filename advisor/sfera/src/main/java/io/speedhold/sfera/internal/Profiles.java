package io.speedhold.sfera.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A journey profile, and segment profiles and train characteristics among which are those that it
 * names.
 */
public record Profiles(Xml journey, List<Xml> parts) {
  public Profiles {
    parts = List.copyOf(parts);
  }

  /** The valid segment profiles and train characteristics anywhere in a document. */
  public static Stream<Xml> partsIn(Xml document) {
    return Stream.concat(
            document.everywhere("SegmentProfile"), document.everywhere("TrainCharacteristics"))
        .filter(part -> !part.is("SP_Status", "Invalid"));
  }

  /**
   * Whether a part is the one that a reference or a request names. A version that is left out
   * matches any.
   */
  public static boolean answers(Xml part, Xml reference) {
    String kind = kind(reference);
    return part.attribute(kind + "_ID").equals(Optional.of(reference.required(kind + "_ID")))
        && part.text("SP_Zone", "IM_ID").equals(reference.text("SP_Zone", "IM_ID"))
        && Stream.of("_VersionMajor", "_VersionMinor")
            .allMatch(
                key ->
                    reference.attribute(kind + key).isEmpty()
                        || reference.attribute(kind + key).equals(part.attribute(kind + key)));
  }

  /** "SP" or "TC", for a part, a reference or a request. */
  public static String kind(Xml element) {
    return element.name().startsWith("S") ? "SP" : "TC";
  }

  /** The references that no part answers, segments first. */
  public List<Xml> missing() {
    return references().filter(reference -> part(reference).isEmpty()).toList();
  }

  /** 0 if the profile has none. */
  public long version() {
    return journey.number("JP_Version").orElse(0.0).longValue();
  }

  /** Without the parts that the journey does not name. */
  Profiles pruned() {
    return new Profiles(
        journey, references().flatMap(reference -> part(reference).stream()).distinct().toList());
  }

  Optional<Xml> part(Xml reference) {
    return parts.stream().filter(part -> answers(part, reference)).findFirst();
  }

  private Stream<Xml> references() {
    return Stream.concat(
        journey.all("SegmentProfileReference"),
        journey.all("SegmentProfileReference", "TrainCharacteristicsRef"));
  }
}
