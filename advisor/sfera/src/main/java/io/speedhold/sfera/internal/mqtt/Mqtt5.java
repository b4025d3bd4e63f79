package io.speedhold.sfera.internal.mqtt;

import io.speedhold.sfera.internal.XmlText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.tinylog.Logger;

/** MQTT 5. It subscribes without listeners, since those overloads of Paho's are broken. */
final class Mqtt5 implements Client, MqttCallback {
  private static final int WINDOW = 16;
  private static final int FIRST_REFUSAL = 0x80;

  private interface Call {
    IMqttToken run() throws MqttException;
  }

  private final Broker broker;
  private final BiConsumer<String, byte[]> inbox;
  private final AtomicInteger underWay = new AtomicInteger();
  private final MqttAsyncClient client;
  private int window = WINDOW;

  Mqtt5(Broker broker, String id, BiConsumer<String, byte[]> inbox) throws IOException {
    this.broker = broker;
    this.inbox = inbox;
    try {
      client = new MqttAsyncClient(broker.uri().toString(), id, new MemoryPersistence());
    } catch (MqttException e) {
      throw Client.failure(e);
    }
  }

  @Override
  public void connect() throws IOException {
    MqttConnectionOptions options = new MqttConnectionOptions();
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(KEEP_ALIVE_S);
    // Paho also drops the connection when it is asked to send more than this.
    options.setMaximumPacketSize(2L * XmlText.MAX_BYTES);
    broker.user().ifPresent(options::setUserName);
    broker
        .password()
        .ifPresent(password -> options.setPassword(password.getBytes(StandardCharsets.UTF_8)));
    options.setSocketFactory(Sockets.of(broker));
    client.setCallback(this);
    Integer most =
        finish(() -> client.connect(options)).getResponseProperties().getReceiveMaximum();

    // Paho frees a place just after it has reported the message as delivered.
    window = most == null ? WINDOW : Math.max(1, Math.min(WINDOW, most - 1));
  }

  @Override
  public boolean isConnected() {
    return client.isConnected();
  }

  @Override
  public int window() {
    return window;
  }

  @Override
  public void subscribe(String topic) throws IOException {
    if (finish(() -> client.subscribe(topic, 1)).getReasonCodes()[0] >= FIRST_REFUSAL) {
      throw new IOException("the broker refuses a subscription to " + topic);
    }
  }

  @Override
  public void unsubscribe(String topic) throws IOException {
    finish(() -> client.unsubscribe(topic));
  }

  @Override
  public void publish(String topic, byte[] payload) throws IOException {
    try {
      underWay.incrementAndGet();
      client.publish(topic, new MqttMessage(payload, 1, false, new MqttProperties()));
    } catch (MqttException e) {
      throw Client.failure(e);
    }
  }

  @Override
  public int underWay() {
    return underWay.get();
  }

  @Override
  public void close() {
    try {
      try {
        client.disconnectForcibly(0, 200, client.isConnected());
      } finally {
        client.close(true);
      }
    } catch (MqttException | RuntimeException e) {
      Logger.debug(e, "Paho cannot close");
    }
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    inbox.accept(topic, message.getPayload());
  }

  @Override
  public void disconnected(MqttDisconnectResponse response) {}

  @Override
  public void mqttErrorOccurred(MqttException exception) {}

  @Override
  public void deliveryComplete(IMqttToken token) {
    underWay.decrementAndGet();
  }

  @Override
  public void connectComplete(boolean reconnect, String uri) {}

  @Override
  public void authPacketArrived(int reasonCode, MqttProperties properties) {}

  private static IMqttToken finish(Call call) throws IOException {
    try {
      IMqttToken token = call.run();
      token.waitForCompletion(TIMEOUT_S * 1000L);
      return token;
    } catch (MqttException e) {
      throw Client.failure(e);
    }
  }
}
