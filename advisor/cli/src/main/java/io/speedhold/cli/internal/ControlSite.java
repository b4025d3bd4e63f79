package io.speedhold.cli.internal;

import io.speedhold.cab.internal.display.Site;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import org.tinylog.Logger;

/** The server's control page, and the route by which the timetable is changed. */
final class ControlSite implements AutoCloseable {
  private static final int THREADS = 4;

  private final Site site;

  /**
   * Without a token anyone who can reach it may change the timetable, so the address must then be
   * loopback.
   */
  ControlSite(Server server, InetSocketAddress address, Optional<String> token) throws IOException {
    site = new Site(address, THREADS, token.isPresent());
    site.file("/", ControlSite.class, "control.html");
    site.file("/control.css", ControlSite.class, "control.css");
    site.file("/control.js", ControlSite.class, "control.js");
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
    site.post(
        "/publish",
        TextFile.MAX_BYTES,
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
            Site.send(exchange, 200, "json", server.publish(Change.parse(body)).json());
          } catch (BadInputException e) {
            Site.send(exchange, 400, "txt", String.valueOf(e.getMessage()));
          } catch (IOException | RuntimeException e) {
            Logger.error(e, "A change has failed");
            Site.send(exchange, 500, "txt", String.valueOf(e.getMessage()));
          }
        });
  }

  URI uri() {
    return site.uri();
  }

  @Override
  public void close() {
    site.close();
  }
}
