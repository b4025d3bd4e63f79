package io.speedhold.formats.internal;

import java.util.Collection;
import java.util.Optional;

/** Matches names as people type them. */
public final class Spelling {
  private Spelling() {}

  /** Case, spaces, underscores and hyphens make no difference to a key. */
  static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        key.append(Character.toLowerCase(c));
      }
    }
    return key.toString();
  }

  /** The known name that a word is one or two slips away from, if there is one. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String key = key(word);
    int fewest = key.length() > 6 ? 3 : 2;
    Optional<String> nearest = Optional.empty();
    for (String name : known) {
      int slips = slips(key, key(name));
      if (slips < fewest) {
        fewest = slips;
        nearest = Optional.of(name);
      }
    }
    return nearest;
  }

  private static int slips(String a, String b) {
    if (Math.abs(a.length() - b.length()) > 2) {
      return Integer.MAX_VALUE;
    }
    int[][] slips = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        slips[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(slips[i - 1][j], slips[i][j - 1]) + 1,
                    slips[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    return slips[a.length()][b.length()];
  }
}
