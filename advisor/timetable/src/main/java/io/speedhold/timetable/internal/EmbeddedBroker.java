package io.speedhold.timetable.internal;

import io.speedhold.sfera.internal.mqtt.Broker;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.tinylog.Logger;

/** An MQTT broker in this process, on loopback, with no login and nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
  private final EmbeddedActiveMQ artemis = new EmbeddedActiveMQ();
  private final URI uri;

  /** Starts it. Port 0 takes a free one. */
  public EmbeddedBroker(int port) throws IOException {
    // Artemis only logs a port that is taken, so it is tried first.
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      uri = URI.create("tcp://127.0.0.1:" + probe.getLocalPort());
    } catch (BindException e) {
      throw new BindException(
          "cannot start a broker on port "
              + port
              + " ("
              + e.getMessage()
              + "); give another --broker-port, or configure the broker that is there");
    }
    try {
      Configuration configuration =
          new ConfigurationImpl()
              .setPersistenceEnabled(false)
              .setSecurityEnabled(false)
              .setJMXManagementEnabled(false)
              .setMaxDiskUsage(-1)
              .addAcceptorConfiguration("mqtt", uri + "?protocols=MQTT");
      configuration.addAddressSetting("#", new AddressSettings().setAutoDeleteAddresses(true));
      artemis.setConfiguration(configuration).start();
    } catch (Exception e) {
      throw new IOException("the embedded broker does not start: " + e.getMessage(), e);
    }
  }

  /** How to reach it. */
  public Broker broker() {
    return Broker.open(uri);
  }

  @Override
  public void close() {
    try {
      artemis.stop();
    } catch (Exception e) {
      Logger.warn("The embedded broker does not stop: {}", e.getMessage());
    }
  }
}
