package io.speedhold.sfera.internal;

import java.util.List;
import java.util.Optional;

/** SFERA's MQTT topics. The prefix stands directly before "90940". */
public record Topics(String prefix) {
  /** Who sent a message from a cab, by the topic, which the broker can vouch for. */
  public record Sender(TrainId train, String device, String replyTopic) {}

  public Topics {
    if (!prefix.matches("[\\w./-]{0,100}")) {
      throw new IllegalArgumentException(
          "\""
              + prefix
              + "\" is no topic prefix; give letters, digits, points, hyphens and slashes");
    }
  }

  /** Where a cab sends. */
  public String toGround(TrainId train, String device) {
    return of("B2G", train) + "/" + device;
  }

  /** Where events for all devices of a train go. */
  public String events(TrainId train) {
    return of("event", train);
  }

  /** What a cab listens to. */
  public List<String> toBoard(TrainId train, String device) {
    return List.of(of("G2B", train) + "/" + device, events(train), events(train) + "/" + device);
  }

  /** What a server listens to. */
  public String fromAllCabs(String company) {
    return prefix + "90940/4/B2G/" + company + "/+/+";
  }

  /** Reads a topic that a cab sent on. */
  public Optional<Sender> sender(String topic) {
    String[] levels = topic.split("/", -1);
    int last = levels.length - 1;
    return last < 5 || levels[last].length() > 128
        ? Optional.empty()
        : TrainId.of(levels[last - 2], levels[last - 1])
            .map(
                train ->
                    new Sender(
                        train,
                        levels[last],
                        prefix
                            + "90940/4/G2B/"
                            + train.company()
                            + "/"
                            + levels[last - 1]
                            + "/"
                            + levels[last]));
  }

  private String of(String kind, TrainId train) {
    return prefix + "90940/4/" + kind + "/" + train.company() + "/" + train;
  }
}
