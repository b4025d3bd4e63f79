package io.speedhold.hal.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.speedhold.hal.Fix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tinylog.Logger;

/** Reads the TPV reports of gpsd's JSON protocol, and gives one fix for each time stamp. */
final class GpsdDecoder implements FixDecoder {
  /** What asks gpsd for reports. */
  static final String WATCH = "?WATCH={\"enable\":true,\"json\":true};\n";

  private static final int LONGEST = 16_384;
  private static final JsonFactory JSON = new JsonFactory();

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private String lastTime = "";

  @Override
  public List<Fix> feed(byte[] bytes, int length, double receivedS) {
    List<Fix> fixes = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '\n') {
        try {
          fix(members(), receivedS).ifPresent(fixes::add);
        } catch (IOException | IllegalArgumentException | DateTimeException garbled) {
          Logger.debug("gpsd sent a line that cannot be read: {}", garbled.getMessage());
        }
        line.reset();
      } else if (line.size() < LONGEST) {
        line.write(bytes[i]);
      }
    }
    return fixes;
  }

  private Map<String, String> members() throws IOException {
    Map<String, String> members = new HashMap<>();
    try (JsonParser parser = JSON.createParser(line.toByteArray())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, parser.getText());
        parser.skipChildren();
      }
    }
    return members;
  }

  private Optional<Fix> fix(Map<String, String> report, double receivedS) {
    String time = report.getOrDefault("time", "");
    // From 5 upwards, the status means dead reckoning, a surveyed place or a simulation; 9 is P(Y)
    // code.
    double status = number(report, "status").orElse(1);
    OptionalDouble latitude = number(report, "lat");
    OptionalDouble longitude = number(report, "lon");
    if (!"TPV".equals(report.get("class"))
        || number(report, "mode").orElse(0) < 2
        || (status > 4 && status != 9)
        || latitude.isEmpty()
        || longitude.isEmpty()
        || time.isEmpty()
        || time.equals(lastTime)) {
      return Optional.empty();
    }
    lastTime = time;
    // gpsd's error estimates are cautious 95 % bounds.
    double accuracyM = Math.max(1, number(report, "eph").orElse(15) / 6);
    return Optional.of(
        new Fix(
            receivedS,
            Optional.of(Instant.parse(time)),
            latitude.getAsDouble(),
            longitude.getAsDouble(),
            number(report, "speed"),
            accuracyM));
  }

  private static OptionalDouble number(Map<String, String> report, String key) {
    String text = report.get(key);
    return text == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
  }
}
