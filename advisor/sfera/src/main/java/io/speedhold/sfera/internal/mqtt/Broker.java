package io.speedhold.sfera.internal.mqtt;

import java.net.URI;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLContext;

/**
 * How to reach a broker.
 *
 * @param uri tcp://, ssl://, ws:// or wss://
 * @param tls empty for the system's certificate authorities, and no client certificate
 */
public record Broker(
    URI uri, Optional<String> user, Optional<String> password, Optional<SSLContext> tls) {
  public Broker {
    if (!Set.of("tcp", "ssl", "ws", "wss").contains(String.valueOf(uri.getScheme()))
        || uri.getHost() == null
        || uri.getUserInfo() != null) {
      throw new IllegalArgumentException(
          "give tcp://, ssl://, ws:// or wss:// with a host and a port, and no login in it");
    }
    if (tls.isPresent() && !isSecure(uri)) {
      throw new IllegalArgumentException("certificates need ssl:// or wss://");
    }
  }

  /** Returns a broker that needs no login. */
  public static Broker open(URI uri) {
    return new Broker(uri, Optional.empty(), Optional.empty(), Optional.empty());
  }

  boolean isSecure() {
    return isSecure(uri);
  }

  private static boolean isSecure(URI uri) {
    return Set.of("ssl", "wss").contains(uri.getScheme());
  }

  /** Leaves the password out. */
  @Override
  public String toString() {
    return uri.toString();
  }
}
