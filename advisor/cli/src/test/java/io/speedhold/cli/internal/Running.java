package io.speedhold.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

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
