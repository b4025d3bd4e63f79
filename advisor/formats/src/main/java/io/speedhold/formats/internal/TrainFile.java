package io.speedhold.formats.internal;

import io.speedhold.formats.internal.Table.Column;
import io.speedhold.model.Brakes;
import io.speedhold.model.Resistance;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads a TTOBench train, with Speedhold's optional traction curve. */
public final class TrainFile {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final List<String> KEYS =
      List.of(
          "metadata",
          "num seats",
          "num coaches",
          "length",
          "mass",
          "rho",
          "max traction power",
          "max traction force",
          "max reg braking power",
          "max reg braking force",
          "max pn braking force",
          "max acceleration",
          "max deceleration",
          "max speed",
          "rolling resistance r0",
          "rolling resistance r1",
          "rolling resistance r2",
          "tunnel resistance",
          "efficiency traction",
          "efficiency reg brake",
          "ETCS braking data",
          "traction curve");

  private TrainFile() {}

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Train read(Path file) {
    return read(JsonFile.read(file));
  }

  /** Reads it from a part of a larger document. */
  public static Train read(Node root) {
    root.checkSpelling(KEYS);
    if (root.find("mass").isEmpty()) {
      throw root.fault("\"mass\" is missing; give a train file");
    }
    return root.build(
        () ->
            new Train(
                JsonFile.name(root),
                Quantity.MASS.read(root.get("mass")),
                Quantity.SHARE.read(root, "rho", 0),
                Quantity.LENGTH.read(root, "length", 0),
                Quantity.SPEED.read(root.get("max speed")),
                traction(root),
                brakes(root),
                resistance(root)));
  }

  private static Traction traction(Node root) {
    return new Traction(
        Quantity.FORCE.read(root.get("max traction force")),
        Quantity.POWER.read(root.get("max traction power")),
        Quantity.ACCELERATION.read(root, "max acceleration", OPEN),
        Quantity.SHARE.read(root, "efficiency traction", 1),
        Table.read(
            root,
            "traction curve",
            row -> new Traction.Point(row.at(0), row.at(1)),
            new Column("velocity", Quantity.SPEED),
            new Column("force", Quantity.FORCE)));
  }

  private static Brakes brakes(Node root) {
    return new Brakes(
        Quantity.FORCE.read(root.get("max reg braking force")),
        Quantity.POWER.read(root.get("max reg braking power")),
        Quantity.FORCE.read(root, "max pn braking force", 0),
        Quantity.ACCELERATION.read(root, "max deceleration", OPEN),
        Quantity.SHARE.read(root, "efficiency reg brake", 0));
  }

  private static Resistance resistance(Node root) {
    List<Resistance.InTunnel> tunnels =
        new ArrayList<>(
            Table.read(
                root,
                "tunnel resistance",
                row -> new Resistance.InTunnel(row.at(0), row.at(1)),
                new Column("cross section", Quantity.AREA),
                new Column("coefficient", Quantity.FORCE_PER_SPEED_SQUARED)));
    tunnels.sort(Comparator.comparingDouble(Resistance.InTunnel::crossSectionM2));
    return new Resistance(
        Quantity.FORCE.read(root.get("rolling resistance r0")),
        Quantity.FORCE_PER_SPEED.read(root.get("rolling resistance r1")),
        Quantity.FORCE_PER_SPEED_SQUARED.read(root.get("rolling resistance r2")),
        tunnels);
  }
}
