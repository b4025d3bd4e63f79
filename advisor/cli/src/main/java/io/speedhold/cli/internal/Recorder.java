package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Inputs;
import io.speedhold.cab.internal.Settings;
import io.speedhold.hal.Screen;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tinylog.Logger;

/**
 * Keeps a cab's newest recordings in a folder of bounded size. A thread of its own writes them, so
 * a slow or full card ends a recording and never holds up the advice.
 */
final class Recorder implements AutoCloseable {
  private static final Pattern NAME = Pattern.compile("cab-\\d{9}\\.jsonl");
  private static final String END = "";

  /** Large duties at the head of a file must not end it again and again. */
  private static final int LEAST_CYCLES = 3000;

  /** Lines are handed to the system once a second. */
  private static final int FLUSH_LINES = 5;

  /** A line for the file; a header begins a new one. */
  private record Line(String text, boolean header) {}

  private final Optional<Path> folder;
  private final long mostBytes;
  private final BlockingQueue<Line> lines = new ArrayBlockingQueue<>(2000);
  private final Thread writer = new Thread(this::keepWriting, "recorder");
  private long fileBytes;
  private long cycles;
  private boolean cutOff;

  /** Without a folder, nothing is recorded. */
  Recorder(Optional<Path> folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
    writer.setDaemon(true);
    folder.ifPresent(unused -> writer.start());
  }

  void begin(Settings settings) {
    fileBytes = 0;
    cycles = 0;
    cutOff = false;
    if (folder.isPresent()) {
      offer(new Line(RecordingFormat.header(settings), true));
    }
  }

  void add(Inputs inputs, Screen screen) {
    if (folder.isPresent() && !cutOff) {
      offer(new Line(RecordingFormat.cycle(inputs, screen), false));
    }
    cycles++;
  }

  /** Whether the present file is large enough to be ended when that does no harm. */
  boolean wantsNewFile() {
    return fileBytes > mostBytes / 20 && cycles > LEAST_CYCLES;
  }

  @Override
  public void close() {
    try {
      if (folder.isPresent() && lines.offer(new Line(END, false), 2, TimeUnit.SECONDS)) {
        writer.join(2000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A recording with a gap would not replay, so the first line that is lost ends it. */
  private void offer(Line line) {
    fileBytes += line.text().getBytes(StandardCharsets.UTF_8).length + 1;
    cutOff = fileBytes > mostBytes / 2 || !lines.offer(line);
    if (cutOff) {
      Logger.warn(
          "The recording pauses until the journey ends: its file is full, or the card is too slow");
    }
  }

  private void keepWriting() {
    try {
      Line line = lines.take();
      while (!line.text().equals(END)) {
        line = line.header() ? writeFile(line) : lines.take();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the first line that is not for this file. */
  private Line writeFile(Line header) throws InterruptedException {
    try (Writer out =
        Files.newBufferedWriter(makeRoom(folder.orElseThrow()), StandardOpenOption.CREATE_NEW)) {
      Line line = header;
      int written = 0;
      do {
        out.write(line.text() + "\n");
        if (++written % FLUSH_LINES == 0) {
          out.flush();
        }
        line = lines.take();
      } while (!line.header() && !line.text().equals(END));
      return line;
    } catch (IOException e) {
      Logger.warn("Cannot record in {}: {}", folder.orElseThrow(), e.toString());
      return lines.take();
    }
  }

  /** Files are numbered, since the clock may be wrong at the start. Returns the next one. */
  private Path makeRoom(Path place) throws IOException {
    Files.createDirectories(place);
    List<Path> newestFirst;
    try (Stream<Path> files = Files.list(place)) {
      newestFirst =
          files
              .filter(file -> NAME.matcher(file.getFileName().toString()).matches())
              .sorted(Comparator.reverseOrder())
              .toList();
    }
    long bytes = 0;
    for (Path file : newestFirst) {
      bytes += Files.size(file);
      if (bytes > mostBytes / 2) {
        Files.delete(file);
      }
    }
    int last =
        newestFirst.isEmpty()
            ? 0
            : Integer.parseInt(newestFirst.get(0).getFileName().toString().replaceAll("\\D", ""));
    return place.resolve(String.format(Locale.ROOT, "cab-%09d.jsonl", last + 1));
  }
}
