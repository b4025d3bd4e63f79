package io.speedhold.hal.internal;

import io.speedhold.hal.Fix;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads NMEA 0183, and gives one fix for each time stamp. A fix leaves as soon as it has all the
 * kinds of sentence that the two before it had; the first ones wait for the next time stamp.
 */
public final class NmeaDecoder implements FixDecoder {
  /** The standard allows 82 characters, and high-precision receivers go beyond that. */
  private static final int LONGEST = 200;

  private static final long DAY_MS = 86_400_000;

  private final StringBuilder text = new StringBuilder();
  private boolean inSentence;
  private @Nullable Epoch epoch;
  private boolean given;
  private Set<String> formerTypes = Set.of();
  private Set<String> expectedTypes = Set.of();
  private Optional<Instant> lastDated = Optional.empty();

  @Override
  public List<Fix> feed(byte[] bytes, int length, double receivedS) {
    List<Fix> fixes = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      byte next = bytes[i];
      if (next == '$') {
        text.setLength(0);
        inSentence = true;
      } else if (next < ' ' || text.length() >= LONGEST) {
        inSentence = false;
      } else if (inSentence) {
        text.append((char) next);
        if (text.length() > 3 && text.charAt(text.length() - 3) == '*') {
          inSentence = false;
          Sentence.of(text).ifPresent(sentence -> take(sentence, receivedS, fixes));
        }
      }
    }
    return fixes;
  }

  @Override
  public List<Fix> finish() {
    List<Fix> fixes = new ArrayList<>();
    give(fixes);
    return fixes;
  }

  private void take(Sentence sentence, double receivedS, List<Fix> fixes) {
    OptionalLong stamp =
        switch (sentence.type()) {
          case "RMC", "GGA", "GNS", "ZDA" -> sentence.millisOfDay(1);
          case "GLL" -> sentence.millisOfDay(5);
          case "VTG" -> epoch == null ? OptionalLong.empty() : OptionalLong.of(epoch.millisOfDay);
          default -> OptionalLong.empty();
        };
    if (stamp.isEmpty()) {
      return;
    }
    long millis = stamp.getAsLong();
    if (epoch == null || epoch.millisOfDay != millis) {
      give(fixes);
      Set<String> types = epoch == null ? Set.of() : epoch.types;
      expectedTypes = new HashSet<>(formerTypes);
      if (!formerTypes.isEmpty()) {
        expectedTypes.addAll(types);
      }
      formerTypes = types;
      epoch = new Epoch(millis, receivedS);
      given = false;
    }
    epoch.add(sentence);
    sentence
        .date()
        .ifPresent(
            date ->
                lastDated =
                    Optional.of(date.atStartOfDay(ZoneOffset.UTC).toInstant().plusMillis(millis)));
    if (!expectedTypes.isEmpty() && epoch.types.containsAll(expectedTypes)) {
      give(fixes);
    }
  }

  private void give(List<Fix> fixes) {
    if (epoch != null && !given) {
      long millis = epoch.millisOfDay;
      // An epoch without a date of its own is taken to lie within half a day of the last one with a
      // date.
      epoch
          .fix(
              lastDated.map(
                  dated ->
                      dated.plusMillis(
                          Math.floorMod(millis - dated.toEpochMilli() + DAY_MS / 2, DAY_MS)
                              - DAY_MS / 2)))
          .ifPresent(fixes::add);
      given = true;
    }
  }
}
