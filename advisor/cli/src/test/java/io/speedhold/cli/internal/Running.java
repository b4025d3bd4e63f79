package io.speedhold.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command that goes on in a thread of its own, until it is closed. */
final class Running implements AutoCloseable {
  final StringWriter out = new StringWriter();
  final StringWriter err = new StringWriter();
  final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Thread thread;

  Running(Object... words) {
    thread =
        new Thread(
            () ->
                status.complete(
                    Main.run(
                        new PrintWriter(out, true),
                        new PrintWriter(err, true),
                        Arrays.stream(words).map(Object::toString).toArray(String[]::new))));
    thread.start();
  }

  /** A timetable server on free ports, with its database in a folder. */
  static Running server(Path folder, Object... more) {
    return new Running(serve(folder, more));
  }

  static Object[] serve(Path folder, Object... more) {
    return Stream.concat(
            Stream.of(
                "timetable",
                "serve",
                "--port",
                0,
                "--broker-port",
                0,
                "--database",
                folder.resolve("t.db")),
            Arrays.stream(more))
        .toArray();
  }

  /** Publishes all the files in a folder to this server. */
  Cli publish(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return Cli.run(
          Stream.concat(Stream.of("timetable", "publish", "--json", "--server", uri()), files)
              .toArray());
    }
  }

  /** The first web address that the command prints. */
  URI uri() {
    Pattern address = Pattern.compile("http://\\S+/\\s");
    Cli.await(() -> address.matcher(out.toString()).find() || status.isDone());
    return URI.create(
        address
            .matcher(out.toString())
            .results()
            .findFirst()
            .orElseThrow(() -> new AssertionError(err.toString()))
            .group()
            .strip());
  }

  @Override
  public void close() {
    thread.interrupt();
    Cli.await(status::isDone);
  }
}
