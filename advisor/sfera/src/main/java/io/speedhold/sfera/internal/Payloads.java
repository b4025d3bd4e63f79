package io.speedhold.sfera.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What goes into messages, apart from profiles and status reports. */
public final class Payloads {
  /** How often a cab is asked to report. */
  static final int REPORT_S = 10;

  private static final String ARCHITECTURE = "BoardAdviceCalculation";

  /** The error codes that are known from practice. */
  public enum Fault {
    VERSION("2"),
    UNREADABLE("13"),
    NOT_AUTHORISED("46"),
    CANNOT_PROCESS("50"),
    INCONSISTENT("53");

    private final String code;

    Fault(String code) {
      this.code = code;
    }
  }

  private Payloads() {}

  /** Accepts a cab that works out its own advice, and refuses any other. */
  public static Xml handshakeReply(Xml request, boolean versionKnown) {
    Optional<Xml> mode =
        request
            .all("DAS_OperatingModesSupported")
            .filter(offer -> offer.is("DAS_architecture", ARCHITECTURE))
            .min(Comparator.comparing(offer -> !offer.is("DAS_connectivity", "Connected")));
    if (!versionKnown || mode.isEmpty()) {
      return new Xml("DAS_HandshakeReject")
          .add(
              "HandshakeRejectReason",
              versionKnown ? "Architecture not supported" : "SFERA version incompatible");
    }
    return new Xml("DAS_HandshakeAcknowledgement")
        .with("reportingTime", "PT" + REPORT_S + "S")
        .add(
            new Xml("DAS_OperatingModeSelected")
                .with("DAS_architecture", ARCHITECTURE)
                .with(
                    "DAS_connectivity",
                    mode.get().is("DAS_connectivity", "Connected") ? "Connected" : "Standalone"));
  }

  /** Journey profiles, segment profiles and train characteristics, in that order. */
  public static Xml reply(Stream<Xml> profiles) {
    return new Xml("G2B_ReplyPayload").add(profiles);
  }

  /** A changed journey. */
  public static Xml event(Xml journeyProfile) {
    return new Xml("G2B_EventPayload").add(journeyProfile);
  }

  /** The answer for a train that has no journey. */
  public static Xml unavailable(TrainId train) {
    return new Xml("JourneyProfile").with("JP_Status", "Unavailable").add(train.xml());
  }

  /** A plain yes from the ground. */
  public static Xml ok() {
    return reply(Stream.of(new Xml("G2B_MessageResponse").with("result", "OK")));
  }

  /** The side is "G2B" or "B2G". */
  public static Xml error(String side, Fault fault, String text) {
    return new Xml(side + "_ReplyPayload")
        .add(
            new Xml(side + "_MessageResponse")
                .with("result", "ERROR")
                .add(
                    new Xml(side + "_Error")
                        .with("errorCode", fault.code)
                        .add(inEnglish("AdditionalInfo", text))));
  }

  static Xml handshake() {
    return new Xml("DAS_HandshakeRequest")
        .with("statusReportsEnabled", "true")
        .add(
            new Xml("DAS_OperatingModesSupported")
                .with("DAS_drivingMode", "DAS not connected to ATP")
                .with("DAS_architecture", ARCHITECTURE)
                .with("DAS_connectivity", "Connected"));
  }

  static Xml journeyRequest(TrainId train) {
    return new Xml("B2G_Request").add(new Xml("JP_Request").add(train.xml()));
  }

  /**
   * Asks for what references name. They must be of one kind, which is all that some servers serve.
   */
  static Xml request(List<Xml> references) {
    return new Xml("B2G_Request")
        .add(
            references.stream()
                .map(
                    reference -> {
                      String kind = Profiles.kind(reference);
                      Xml request = new Xml(kind + "_Request");
                      Stream.of("_ID", "_VersionMajor", "_VersionMinor")
                          .forEach(
                              part ->
                                  reference
                                      .attribute(kind + part)
                                      .ifPresent(value -> request.with(kind + part, value)));
                      return kind.equals("SP")
                          ? request.add(zone(reference.text("SP_Zone", "IM_ID")))
                          : request.add(
                              reference.children.stream()
                                  .filter(
                                      child ->
                                          Set.of("TC_RU_ID", "teltsi_KeeperShortNameVKM")
                                              .contains(child.name())));
                    }));
  }

  static Xml termination(String reason) {
    return new Xml("SessionTermination").with("sessionTerminationReason", reason);
  }

  static Xml zone(String company) {
    return new Xml("SP_Zone").add("IM_ID", company);
  }

  static Xml inEnglish(String name, String text) {
    return new Xml(name).with("language", "en").with("text", text);
  }

  /**
   * Speedhold's own parameters, for what the standard has no field for. Infinite values are left
   * out.
   */
  static Stream<Xml> own(String name, String company, Map<String, Double> values) {
    Xml group = new Xml(name).add("teltsi_Company", company).add("NSP_GroupName", "speedhold");
    new TreeMap<>(values)
        .forEach(
            (key, value) -> {
              if (Double.isFinite(value)) {
                group.add(
                    new Xml("NetworkSpecificParameter").with("name", key).with("value", value));
              }
            });
    return Stream.of(group).filter(unused -> group.children.size() > 2);
  }

  /** One of Speedhold's own parameters in an element. */
  static Optional<Double> own(Xml element, String key) {
    return element.parameter(key).flatMap(parameter -> parameter.number("value"));
  }
}
