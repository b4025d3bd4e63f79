package io.speedhold.sfera.internal;

/** A message or profile that cannot be used. Its text names the place and the cause. */
public final class SferaException extends RuntimeException {
  /** Takes one line of text. */
  public SferaException(String message) {
    super(message.replaceAll("\\p{Cc}+", " "));
  }
}
