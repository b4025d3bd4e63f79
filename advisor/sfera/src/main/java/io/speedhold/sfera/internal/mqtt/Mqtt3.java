package io.speedhold.sfera.internal.mqtt;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.tinylog.Logger;

/**
 * MQTT 3.1.1, for brokers that know nothing newer. Paho has a library of its own for it, with no
 * types in common.
 */
final class Mqtt3 implements Client, MqttCallback {
  private static final int WINDOW = 16;

  private interface Call {
    IMqttToken run() throws MqttException;
  }

  private final MqttConnectOptions options = new MqttConnectOptions();
  private final BiConsumer<String, byte[]> inbox;
  private final AtomicInteger underWay = new AtomicInteger();
  private final MqttAsyncClient client;

  Mqtt3(Broker broker, String id, BiConsumer<String, byte[]> inbox) throws IOException {
    this.inbox = inbox;
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setMaxInflight(4 * WINDOW);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(KEEP_ALIVE_S);
    broker.user().ifPresent(options::setUserName);
    broker.password().ifPresent(password -> options.setPassword(password.toCharArray()));
    options.setSocketFactory(Sockets.of(broker));
    try {
      client = new MqttAsyncClient(broker.uri().toString(), id, new MemoryPersistence());
    } catch (MqttException e) {
      throw Client.failure(e);
    }
  }

  @Override
  public void connect() throws IOException {
    client.setCallback(this);
    finish(() -> client.connect(options));
  }

  @Override
  public boolean isConnected() {
    return client.isConnected();
  }

  @Override
  public int window() {
    return WINDOW;
  }

  @Override
  public void subscribe(String topic) throws IOException {
    if (finish(() -> client.subscribe(topic, 1)).getGrantedQos()[0] > 2) {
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
      client.publish(topic, payload, 1, false);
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
  public void connectionLost(Throwable cause) {}

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {
    underWay.decrementAndGet();
  }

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
