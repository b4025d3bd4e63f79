package io.speedhold.formats.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Input that cannot be used. The message is one line: the place, the cause and the remedy. */
public final class BadInputException extends RuntimeException {
  /** For input that is not a place in a file. */
  public BadInputException(String message) {
    super(oneLine(message));
  }

  /** A line of 0 stands for the whole file. */
  public BadInputException(Path file, int line, String message) {
    this(file + (line > 0 ? ":" + line : "") + ": " + message);
  }

  /** Says in plain words why a file could not be read or written. */
  public static BadInputException of(Path file, IOException cause) {
    String reason =
        Files.isDirectory(file)
            ? "this is a folder; name a file"
            : cause instanceof NoSuchFileException
                ? "no such file or folder; check the path"
                : cause instanceof AccessDeniedException
                    ? "permission denied; check its owner and mode"
                    : cause instanceof FileSystemException failure
                        ? failure.getReason() + "; check the path"
                        : String.valueOf(cause.getMessage());
    return new BadInputException(file, 0, reason);
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }
}
