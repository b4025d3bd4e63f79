package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.cab.internal.Settings;
import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Screen;
import io.speedhold.model.Track;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.function.Function;

/**
 * A recording is JSON lines: a header with the settings, then each cycle's inputs and what was
 * shown.
 */
final class RecordingFormat {
  private static final int VERSION = 1;
  private static final String MARK = "speedhold recording";

  private RecordingFormat() {}

  static String header(Settings settings) {
    return Json.line(
        json ->
            json.put(MARK, VERSION)
                .put("trainNumber", settings.trainNumber())
                .put("pulseM", settings.pulseM())
                .put("latencyS", settings.latencyS())
                .put("systemClock", settings.systemClock())
                .put("reactionS", settings.reactionS())
                .put("brakeShare", settings.brakeShare())
                .put("brakeAdvice", settings.brakeAdvice())
                .put("leastHoldMps", settings.leastHoldMps())
                .put("toleranceS", settings.toleranceS()));
  }

  static Settings settings(Node header) {
    Node version =
        header
            .find(MARK)
            .orElseThrow(
                () ->
                    header.fault(
                        "this is no recording; give a file that the cab or sim --record wrote"));
    if (version.number() != VERSION) {
      throw version.wrong("this release reads version " + VERSION + ", so update Speedhold");
    }
    return new Settings(
        text(header, "trainNumber"),
        header.get("pulseM").number(0, 10),
        header.get("latencyS").number(0, 2),
        header.get("systemClock").flag(),
        header.get("reactionS").number(0, 10),
        header.get("brakeShare").number(0.1, 1),
        header.get("brakeAdvice").flag(),
        header.get("leastHoldMps").number(0, 200),
        header.get("toleranceS").number(0, 30));
  }

  static String cycle(Inputs inputs, Screen screen) {
    return Json.line(
        json -> {
          json.put("t", inputs.monotonicS())
              .put("utc", inputs.systemUtc().toString())
              .put("link", inputs.link().name());
          inputs.pulses().ifPresent(pulses -> json.put("pulses", pulses));
          if (!inputs.fixes().isEmpty()) {
            json.objects(
                "fixes",
                inputs.fixes(),
                (item, fix) ->
                    item.put("t", fix.receivedS())
                        .put("time", fix.time().map(Instant::toString).orElse(""))
                        .put("lat", fix.latitudeDeg())
                        .put("lon", fix.longitudeDeg())
                        .put("speedMps", fix.speedMps().orElse(Double.NaN))
                        .put("accuracyM", fix.accuracyM()));
          }
          if (!inputs.presses().isEmpty()) {
            json.objects(
                "presses",
                inputs.presses(),
                (item, press) ->
                    item.put("action", press.action().name()).put("train", press.trainNumber()));
          }
          if (!inputs.duties().isEmpty()) {
            json.objects("duties", inputs.duties(), RecordingFormat::write);
          }
          json.put("shown", shown(screen));
        });
  }

  static Inputs inputs(Node line) {
    return line.build(
        () ->
            new Inputs(
                line.get("t").number(-1e12, 1e12),
                instant(line.get("utc")),
                line.items("fixes").stream()
                    .map(
                        fix ->
                            new Fix(
                                fix.get("t").number(),
                                fix.find("time").map(RecordingFormat::instant),
                                fix.get("lat").number(),
                                fix.get("lon").number(),
                                fix.find("speedMps").stream().mapToDouble(Node::number).findFirst(),
                                fix.get("accuracyM").number()))
                    .toList(),
                line.find("pulses").stream().mapToLong(node -> (long) node.number()).findFirst(),
                line.items("presses").stream()
                    .map(
                        press ->
                            new Buttons.Press(
                                Buttons.Action.valueOf(press.get("action").text()),
                                text(press, "train")))
                    .toList(),
                line.items("duties").stream().map(RecordingFormat::duty).toList(),
                Screen.Health.valueOf(line.get("link").text())));
  }

  /**
   * What a replay must give again: the instruction, the next one with its countdown, and the
   * notice.
   */
  static String shown(Screen screen) {
    Function<Screen.Advice, String> words =
        advice -> advice.instruction() + " " + Words.kmh(advice.speedMps());
    return screen.advice().map(words).orElse("NONE")
        + screen
            .next()
            .map(next -> " > " + words.apply(next) + " in " + Math.round(next.inS()))
            .orElse("")
        + screen.notice().map(notice -> " " + notice).orElse("");
  }

  static void write(Json json, Duty duty) {
    json.put("trainNumber", duty.trainNumber())
        .put("issued", duty.issued().map(Instant::toString).orElse(""))
        .put("reason", duty.reason())
        .object("track", ModelWriter.of(duty.track()))
        .object("train", ModelWriter.of(duty.train()))
        .object("journey", ModelWriter.of(duty.journey()));
  }

  static Duty duty(Node node) {
    Track track = TrackFile.read(node.get("track"));
    return node.build(
        () ->
            new Duty(
                text(node, "trainNumber"),
                track,
                TrainFile.read(node.get("train")),
                JourneyFile.read(node.get("journey"), track),
                node.find("issued").map(RecordingFormat::instant),
                text(node, "reason")));
  }

  private static String text(Node object, String key) {
    return object.find(key).map(Node::text).orElse("");
  }

  private static Instant instant(Node node) {
    try {
      return Instant.parse(node.text());
    } catch (DateTimeParseException e) {
      throw node.wrong("give a time such as 2026-03-02T07:15:00Z");
    }
  }
}
