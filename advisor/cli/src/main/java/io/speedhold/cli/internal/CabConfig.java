package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Settings;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TomlFile;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.internal.GpioOdometer;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.JourneyStore;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** A cab's configuration file. examples/cab.toml explains every key. */
record CabConfig(
    Settings settings,
    List<Duty> duties,
    GnssSource gnss,
    Pins pins,
    InetSocketAddress address,
    Wording wording,
    boolean terminal,
    Optional<Path> recordings,
    long mostRecordedBytes,
    Optional<CabLink.Setup> link) {
  /** What is wired to the board, by BCM number. */
  record Pins(
      OptionalInt odometer,
      Map<Buttons.Action, Integer> buttons,
      Map<Instruction, Integer> lamps,
      OptionalInt buzzer) {
    boolean isEmpty() {
      return odometer.isEmpty() && buttons.isEmpty() && lamps.isEmpty() && buzzer.isEmpty();
    }
  }

  static CabConfig read(Path file) {
    Node root =
        TomlFile.read(file)
            .only(
                "version",
                "train",
                "journeys",
                "gnss",
                "clock",
                "odometer",
                "buttons",
                "lamps",
                "advice",
                "display",
                "recording",
                "link");
    Node trainTable = root.get("train").only("file", "number");
    Train train = TrainFile.read(trainTable.get("file").path());
    Node gnss = root.get("gnss").only("source", "baud", "latency_s");
    Node source = gnss.get("source");
    Function<String, Optional<Node>> display =
        table(root, "display", "address", "port", "language", "unit", "terminal");
    Function<String, Optional<Node>> recording = table(root, "recording", "folder", "most_mb");
    Settings base = settings(root, train);
    int baud = gnss.find("baud").map(node -> node.whole(300, 4_000_000)).orElse(9600);
    InetSocketAddress address =
        new InetSocketAddress(
            display.apply("address").map(CabConfig::address).orElse("127.0.0.1"),
            display.apply("port").map(node -> node.whole(0, 65_535)).orElse(8080));
    GnssSource fixes =
        source.build(() -> GnssSource.parse(source.text(), file::resolveSibling, baud));
    if (fixes.isLog() && !Files.isRegularFile(fixes.path())) {
      throw source.wrong("there is no such log file; correct the path");
    }
    Wording wording =
        new Wording(
            display
                .apply("language")
                .map(node -> node.choice(Wording.LANGUAGES.toArray(new String[0])))
                .orElse("en"),
            display
                .apply("unit")
                .filter(node -> node.choice("km/h", "mph").equals("mph"))
                .isPresent());
    return new CabConfig(
        AdviceTable.read(root, base),
        duties(root, train),
        fixes,
        pins(root),
        address,
        wording,
        display.apply("terminal").map(Node::flag).orElse(false),
        recording.apply("folder").map(CabConfig::folder),
        (long)
            (1e6 * recording.apply("most_mb").map(node -> node.number(1, 100_000)).orElse(200.0)),
        link(root, train, wording));
  }

  private static Settings settings(Node root, Train train) {
    Settings usual = Settings.USUAL;
    return new Settings(
        root.get("train").find("number").map(Node::text).orElse(""),
        root.find("odometer").map(node -> pulseM(node, train)).orElse(0.0),
        root.get("gnss").find("latency_s").map(node -> node.number(0, 2)).orElse(usual.latencyS()),
        table(root, "clock", "source")
            .apply("source")
            .filter(node -> node.choice("gnss", "system").equals("system"))
            .isPresent(),
        usual.reactionS(),
        usual.brakeShare(),
        usual.brakeAdvice(),
        usual.leastHoldMps(),
        usual.toleranceS());
  }

  private static Optional<CabLink.Setup> link(Node root, Train train, Wording wording) {
    LinkTable link = LinkTable.of(Optional.of(root), "store", "zone");
    ZoneId zone =
        link.find("zone")
            .map(
                node -> {
                  if (!ZoneId.getAvailableZoneIds().contains(node.text())) {
                    throw node.wrong("give a zone such as Europe/Zurich");
                  }
                  return ZoneId.of(node.text());
                })
            .orElseGet(ZoneId::systemDefault);
    return link.table()
        .map(
            table ->
                new CabLink.Setup(
                    link.broker().orElseThrow(() -> table.fault("\"broker\" is missing; add it")),
                    link.topics(),
                    link.envelope(true),
                    zone,
                    train,
                    wording.language(),
                    Optional.of(new JourneyStore(folder(table.get("store"))))));
  }

  private static Function<String, Optional<Node>> table(Node root, String name, String... keys) {
    Optional<Node> table = root.find(name).map(node -> node.only(keys));
    return key -> table.flatMap(node -> node.find(key));
  }

  private static Path folder(Node node) {
    if (Files.isRegularFile(node.path())) {
      throw node.wrong("that is a file; give a folder");
    }
    return node.path();
  }

  static String address(Node node) {
    if (!node.text().matches("localhost|((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}")) {
      throw node.wrong("give an IPv4 address of this machine, such as 127.0.0.1");
    }
    return node.text();
  }

  private static List<Duty> duties(Node root, Train train) {
    Map<String, Duty> duties = new LinkedHashMap<>();
    for (Node node : root.items("journeys")) {
      node.only("track", "journey");
      Track track = TrackFile.read(node.get("track").path());
      if (track.waypoints().isEmpty()) {
        throw node.get("track")
            .fault("the track has no \"coordinates\", so fixes cannot be matched to it; add them");
      }
      Journey journey = JourneyFile.read(node.get("journey").path(), track);
      Duty duty =
          node.get("journey")
              .build(
                  () ->
                      new Duty(
                          journey.name(),
                          track,
                          train,
                          journey,
                          Optional.of(
                              Instant.ofEpochMilli(
                                  node.get("journey").path().toFile().lastModified())),
                          ""));
      if (duties.put(duty.trainNumber(), duty) != null || duties.size() > Cab.MOST_DUTIES) {
        throw node.fault(
            "give at most " + Cab.MOST_DUTIES + " journeys, each with a name of its own");
      }
    }
    return List.copyOf(duties.values());
  }

  private static double pulseM(Node table, Train train) {
    table.only("pin", "wheel_diameter_m", "pulses_per_turn");
    double turnM = Math.PI * table.get("wheel_diameter_m").number(0.3, 2);
    Node pulses = table.get("pulses_per_turn");
    double pulseM = turnM / pulses.number(1, 10_000);
    if (train.maxSpeedMps() / pulseM > GpioOdometer.HIGHEST_RATE_HZ) {
      throw pulses.wrong(
          "that is %d pulses a second at top speed, and a pin counts at most %d; fit a divider that leaves %d or fewer a turn"
              .formatted(
                  Math.round(train.maxSpeedMps() / pulseM),
                  Math.round(GpioOdometer.HIGHEST_RATE_HZ),
                  (int) (GpioOdometer.HIGHEST_RATE_HZ * turnM / train.maxSpeedMps())));
    }
    return pulseM;
  }

  private static Pins pins(Node root) {
    Set<Integer> used = new HashSet<>();
    Function<Node, Integer> pin =
        node -> {
          if (!used.add(node.whole(0, 27))) {
            throw node.wrong("that pin is used twice; give a free one");
          }
          return node.whole(0, 27);
        };
    OptionalInt odometer =
        root.find("odometer").stream().mapToInt(table -> pin.apply(table.get("pin"))).findFirst();
    Function<String, Optional<Node>> button =
        table(root, "buttons", "next_train", "night", "sound");
    Map<Buttons.Action, Integer> buttons = new EnumMap<>(Buttons.Action.class);
    button
        .apply("next_train")
        .ifPresent(node -> buttons.put(Buttons.Action.NEXT_TRAIN, pin.apply(node)));
    button
        .apply("night")
        .ifPresent(node -> buttons.put(Buttons.Action.TOGGLE_NIGHT, pin.apply(node)));
    button
        .apply("sound")
        .ifPresent(node -> buttons.put(Buttons.Action.TOGGLE_SOUND, pin.apply(node)));
    Function<String, Optional<Node>> lamp =
        table(root, "lamps", "accelerate", "hold", "coast", "brake", "buzzer");
    Map<Instruction, Integer> lamps = new EnumMap<>(Instruction.class);
    for (Instruction instruction :
        List.of(Instruction.ACCELERATE, Instruction.HOLD, Instruction.COAST, Instruction.BRAKE)) {
      lamp.apply(instruction.name()).ifPresent(node -> lamps.put(instruction, pin.apply(node)));
    }
    return new Pins(
        odometer, buttons, lamps, lamp.apply("buzzer").stream().mapToInt(pin::apply).findFirst());
  }
}
