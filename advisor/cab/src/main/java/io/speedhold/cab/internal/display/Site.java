package io.speedhold.cab.internal.display;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A small web server that other sites in the same browser can neither read nor post to. */
public final class Site implements AutoCloseable {
  private static final int MOST_BYTES = 1024;
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "json",
          "application/json",
          "txt",
          "text/plain");

  /** A foreign name that resolves to this machine would make a foreign page our own. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(localhost|[\\d.]+|\\[[\\p{XDigit}:]+])(:\\d+)?");

  /** Answers a post. */
  public interface Receiver {
    /** Takes its body. */
    void receive(HttpExchange exchange, String body) throws IOException;
  }

  private final boolean named;
  private final HttpServer server;
  private final ExecutorService threads;
  private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();

  /**
   * Starts to serve. A site that is named is reached by any host name, and must then ask for
   * credentials itself.
   */
  public Site(InetSocketAddress address, int mostThreads, boolean named) throws IOException {
    this.named = named;
    try {
      server = HttpServer.create(address, 0);
    } catch (BindException e) {
      throw new BindException(
          "cannot serve the page on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + " ("
              + e.getMessage()
              + "); choose another port");
    }
    threads =
        Executors.newFixedThreadPool(
            mostThreads,
            task -> {
              Thread thread = new Thread(task, "page");
              thread.setDaemon(true);
              return thread;
            });
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** Where a browser finds it. */
  public URI uri() {
    InetAddress address = server.getAddress().getAddress();
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    return URI.create(
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + server.getAddress().getPort()
            + "/");
  }

  /** Serves a resource that lies beside a class. */
  public void file(String path, Class<?> owner, String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      get(path, exchange -> send(exchange, 200, name.substring(name.lastIndexOf('.') + 1), text));
    }
  }

  /** Takes a form. The message of an {@link IllegalArgumentException} goes back to the sender. */
  public void post(String path, Consumer<Map<String, String>> action) {
    post(
        path,
        MOST_BYTES,
        (exchange, body) -> {
          try {
            action.accept(form(body));
            send(exchange, 200, "txt", "");
          } catch (IllegalArgumentException e) {
            send(exchange, 400, "txt", String.valueOf(e.getMessage()));
          }
        });
  }

  /** Takes a text of up to some bytes. */
  public void post(String path, int mostBytes, Receiver receiver) {
    routes.put(
        "POST " + path,
        exchange -> {
          byte[] body = exchange.getRequestBody().readNBytes(mostBytes + 1);
          String origin = exchange.getRequestHeaders().getFirst("Origin");
          if (origin != null
              && !origin.equals("http://" + exchange.getRequestHeaders().getFirst("Host"))) {
            send(exchange, 403, "txt", "Only this site's own pages may post here.");
          } else if (body.length > mostBytes) {
            send(
                exchange,
                413,
                "txt",
                "The request is larger than " + mostBytes + " bytes; send less at a time.");
          } else {
            receiver.receive(exchange, new String(body, StandardCharsets.UTF_8));
          }
        });
  }

  /** Serves what a handler makes. */
  public void get(String path, HttpHandler handler) {
    routes.put("GET " + path, handler);
  }

  /** Answers with a text. The type is a file ending, such as "json". */
  public static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    exchange.getResponseHeaders().set("Content-Type", TYPES.get(type) + "; charset=utf-8");
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      exchange
          .getResponseHeaders()
          .set(
              "Content-Security-Policy",
              "default-src 'self'; img-src data:; frame-ancestors 'self'");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      HttpHandler handler =
          routes.get(exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath());
      if (!named
          && !OWN_HOST
              .matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Host")))
              .matches()) {
        send(exchange, 403, "txt", "Open this page by its IP address.");
      } else if (handler == null) {
        send(exchange, 404, "txt", "There is no such page.");
      } else {
        handler.handle(exchange);
      }
    }
  }

  private static Map<String, String> form(String body) {
    Map<String, String> form = new HashMap<>();
    for (String field : body.split("&", -1)) {
      String[] parts = field.split("=", 2);
      form.put(
          parts[0], parts.length > 1 ? URLDecoder.decode(parts[1], StandardCharsets.UTF_8) : "");
    }
    return form;
  }
}
