package io.speedhold.cab.internal.display;

import com.sun.net.httpserver.HttpExchange;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Display;
import io.speedhold.hal.Screen;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The cab display in a browser. The page gets each screen as a server-sent event, and posts the
 * driver's presses.
 */
public final class Page implements Display, Buttons, AutoCloseable {
  /** More browsers than this are turned away, so that threads stay free for the rest. */
  private static final int MOST_VIEWERS = 8;

  /** A browser gets no more than ten screens a second, however fast a bench runs. */
  private static final long PAUSE_MS = 100;

  private final Site site;
  private final Wording wording;
  private final Semaphore seats = new Semaphore(MOST_VIEWERS);
  private final BlockingQueue<Press> presses = new ArrayBlockingQueue<>(16);
  private volatile @Nullable Screen screen;

  /** Starts to serve. Port 0 takes a free one. */
  public Page(InetSocketAddress address, Wording wording) throws IOException {
    this.wording = wording;
    site = new Site(address, MOST_VIEWERS + 4, false);
    site.file("/", Page.class, "cab.html");
    for (String name : List.of("cab.css", "cab.js", "strip.js")) {
      site.file("/" + name, Page.class, name);
    }
    site.get("/texts", exchange -> Site.send(exchange, 200, "json", ScreenJson.texts(wording)));
    site.get("/events", this::stream);
    site.post(
        "/press",
        form ->
            presses.offer(
                new Press(
                    Action.valueOf(form.getOrDefault("action", "")),
                    form.getOrDefault("train", ""))));
  }

  /** The server, to which a bench can add its own pages. */
  public Site site() {
    return site;
  }

  @Override
  public void show(Screen next) {
    screen = next;
  }

  @Override
  public List<Press> poll() {
    List<Press> arrived = new ArrayList<>();
    presses.drainTo(arrived);
    return arrived;
  }

  @Override
  public void close() {
    site.close();
  }

  /** Sends only screens that are new, so that the page notices a loop that has stopped. */
  @SuppressWarnings("ReferenceEquality") // An equal screen from a later cycle is news too.
  private void stream(HttpExchange exchange) throws IOException {
    if (!seats.tryAcquire()) {
      Site.send(exchange, 503, "txt", "Too many displays are open; close one.");
      return;
    }
    try {
      exchange.getResponseHeaders().set("Content-Type", "text/event-stream; charset=utf-8");
      exchange.sendResponseHeaders(200, 0);
      Screen sent = screen;
      Screen.Outlook outlook = null;
      while (true) {
        Screen next = screen;
        // The comment line finds out whether the browser has gone.
        String event = ":\n\n";
        if (next != null && next != sent) {
          event = "data: " + ScreenJson.of(next, wording, next.outlook() != outlook) + "\n\n";
          outlook = next.outlook();
          sent = next;
        }
        exchange.getResponseBody().write(event.getBytes(StandardCharsets.UTF_8));
        exchange.getResponseBody().flush();
        Thread.sleep(PAUSE_MS);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } finally {
      seats.release();
    }
  }
}
