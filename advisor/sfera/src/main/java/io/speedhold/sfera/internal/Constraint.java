package io.speedhold.sfera.internal;

/**
 * Something that holds for a time on a stretch of line.
 *
 * @param speedMps for a limit or an advised speed; otherwise unused
 */
public record Constraint(Kind kind, double fromM, double toM, double speedMps, String reason) {
  /** The kinds that Speedhold sends. */
  public enum Kind {
    LIMIT,
    ADVISED_SPEED,
    LOW_ADHESION,
    NO_ADVICE
  }

  Xml xml() {
    Xml element =
        new Xml("TemporaryConstraints")
            .with("startEndQualifier", "StartsEnds")
            .with("startLocation", fromM)
            .with("endLocation", toM);
    switch (kind) {
      case LIMIT ->
          element
              .with(Constraints.TYPE, "ASR")
              .add(
                  new Xml("AdditionalSpeedRestriction")
                      .with("ASR_Speed", speedMps * 3.6)
                      .with("ASR_Front", "false"));
      case ADVISED_SPEED ->
          element
              .with(Constraints.TYPE, "AdvisedSpeed")
              .add(
                  new Xml("AdvisedSpeed")
                      .with("adviceType", "ConstantspeedAdvice")
                      .with("optimalSpeed", speedMps * 3.6));
      case LOW_ADHESION ->
          element
              .with(Constraints.TYPE, "Low_Adhesion")
              .add(new Xml("LowAdhesion").with("lowAdhesionCategory", "Low Adhesion"));
      case NO_ADVICE -> element.with(Constraints.TYPE, "NoAdvicePresentedToDriver");
    }
    return reason.isBlank()
        ? element
        : element.add(Payloads.inEnglish("TemporaryConstraintReason", reason));
  }
}
