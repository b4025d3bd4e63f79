package io.speedhold.sfera.internal;

import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;

/** Wraps payloads as messages from one party. Company codes name the sender and the recipient. */
public record Envelope(String sender, String recipient, String device) {
  private static final Pattern UUID_4 =
      Pattern.compile(
          "\\p{XDigit}{8}-\\p{XDigit}{4}-4\\p{XDigit}{3}-[89abAB]\\p{XDigit}{3}-\\p{XDigit}{12}");

  public Envelope {
    TrainId.checkCompany(sender);
    TrainId.checkCompany(recipient);
    if (!device.matches("[\\w.-]{1,64}")) {
      throw new IllegalArgumentException(
          "\"" + device + "\" is no device name; give 1 to 64 letters, digits, points or hyphens");
    }
  }

  /** An attribute of a message's header, or nothing. */
  public static String header(Xml message, String key) {
    return message.find("MessageHeader").flatMap(header -> header.attribute(key)).orElse("");
  }

  /** The company that a message says it is from. */
  public static String sender(Xml message) {
    return message.text("MessageHeader", "Sender");
  }

  /** The kind is such as "B2G_Request". */
  public Xml wrap(String kind, Instant now, Xml payload) {
    return new Xml("SFERA_" + kind + "Message")
        .add(
            new Xml("MessageHeader")
                .with("SFERA_version", "4.00")
                .with("message_ID", UUID.randomUUID().toString())
                .with("timestamp", now)
                .with("sourceDevice", device)
                .add("Sender", sender)
                .add("Recipient", recipient),
            payload);
  }

  /** Like {@link #wrap}, and tied to the message that it answers. */
  public Xml answer(String kind, Instant now, Xml payload, Xml question) {
    Xml message = wrap(kind, now, payload);
    if (UUID_4.matcher(header(question, "message_ID")).matches()) {
      message.children.get(0).with("correlation_ID", header(question, "message_ID"));
    }
    return message;
  }
}
