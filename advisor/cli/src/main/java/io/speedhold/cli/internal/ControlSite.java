package io.speedhold.cli.internal;

import io.speedhold.cab.internal.display.Site;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.LineControl;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.tinylog.Logger;

/** The server's control page, and the routes by which the timetable is changed. */
final class ControlSite implements AutoCloseable {
  private static final int THREADS = 4;
  private static final int MOST_DECISION_BYTES = 4096;

  /** Carries a request out, and returns the answer as JSON. */
  private interface Action {
    String take(String body) throws IOException;
  }

  private final Site site;
  private final Optional<String> token;

  /**
   * Without a token anyone who can reach it may change the timetable, so the address must then be
   * loopback.
   */
  ControlSite(Server server, InetSocketAddress address, Optional<String> token) throws IOException {
    this.token = token;
    site = new Site(address, THREADS, token.isPresent());
    site.file("/", ControlSite.class, "control.html");
    for (String name : List.of("control.css", "control.js", "meets.js")) {
      site.file("/" + name, ControlSite.class, name);
    }
    site.get(
        "/state",
        exchange ->
            Site.send(
                exchange,
                200,
                "json",
                server.state(
                    Objects.toString(exchange.getRequestURI().getQuery(), "")
                        .replaceFirst("^line=", ""))));
    site.get("/meets", exchange -> Site.send(exchange, 200, "json", "{}"));
    guarded("/publish", TextFile.MAX_BYTES, body -> server.publish(Change.parse(body)).json());
  }

  /** Shows a single line's plans, and takes the dispatcher's decisions. */
  void add(LineControl control) {
    site.get("/meets", exchange -> Site.send(exchange, 200, "json", MeetText.page(control.view())));
    guarded(
        "/meets",
        MOST_DECISION_BYTES,
        body -> {
          control.decide(body);
          return MeetText.page(control.view());
        });
  }

  URI uri() {
    return site.uri();
  }

  @Override
  public void close() {
    site.close();
  }

  private void guarded(String path, int mostBytes, Action action) {
    site.post(
        path,
        mostBytes,
        (exchange, body) -> {
          byte[] given =
              Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), "")
                  .getBytes(StandardCharsets.UTF_8);
          if (token.isPresent()
              && !MessageDigest.isEqual(
                  given, ("Bearer " + token.get()).getBytes(StandardCharsets.UTF_8))) {
            Site.send(
                exchange,
                401,
                "txt",
                "the server needs its token; give --token-file with the file that it is configured with");
            return;
          }
          try {
            Site.send(exchange, 200, "json", action.take(body));
          } catch (BadInputException e) {
            Site.send(exchange, 400, "txt", String.valueOf(e.getMessage()));
          } catch (IOException | RuntimeException e) {
            Logger.error(e, "A change has failed");
            Site.send(exchange, 500, "txt", String.valueOf(e.getMessage()));
          }
        });
  }
}
