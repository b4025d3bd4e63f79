package io.speedhold.cli.internal;

import io.speedhold.cab.internal.display.Site;
import io.speedhold.sim.internal.Driver;
import io.speedhold.sim.internal.Fault;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;

/** The page beside the cab display, from which a person steers a running simulation. */
final class BenchPanel {
  private static final double FAULT_M = 1500;

  private final BlockingQueue<Consumer<Simulation>> orders = new ArrayBlockingQueue<>(64);
  private volatile double factor;
  private volatile double lever;

  BenchPanel(Site site, double factor) throws IOException {
    this.factor = checked(factor);
    site.file("/bench", BenchPanel.class, "bench.html");
    site.file("/bench.css", BenchPanel.class, "bench.css");
    site.file("/bench.js", BenchPanel.class, "bench.js");
    site.post("/bench", form -> form.forEach(this::take));
  }

  /** How many times faster than real time the simulation should run. */
  double factor() {
    return factor;
  }

  /** Carries out what has been asked for, on the simulation's own thread. */
  void steer(Simulation run) {
    for (Consumer<Simulation> order = orders.poll(); order != null; order = orders.poll()) {
      order.accept(run);
    }
  }

  static double checked(double factor) {
    if (!(factor >= 0.1 && factor <= 10_000)) {
      throw new IllegalArgumentException(
          "the time factor is " + factor + "; give a value from 0.1 to 10000");
    }
    return factor;
  }

  private void take(String control, String value) {
    switch (control) {
      case "factor" -> factor = checked(Double.parseDouble(value));
      case "lever" -> {
        double setting = Double.parseDouble(value);
        if (!(Math.abs(setting) <= 1)) {
          throw new IllegalArgumentException(
              "the lever is at " + setting + "; give a value from -1 to 1");
        }
        lever = setting;
        take("driver", "you");
      }
      case "driver" -> {
        Optional<DriverKind> kind =
            value.equals("you") ? Optional.empty() : Optional.of(DriverKind.parse(value));
        orders.offer(
            run ->
                run.bench.seat(kind.map(run::driver).orElseGet(() -> Driver.manual(() -> lever))));
      }
      case "fault" -> {
        Fault form = Fault.parse(value + (value.equals("signal-stop") ? ":0" : ":0-1"));
        orders.offer(
            run -> {
              double atM = run.bench.state().positionM();
              run.bench.inject(
                  new Fault(
                      form.kind(),
                      form.kind() == Fault.Kind.SIGNAL_STOP ? atM + FAULT_M : atM,
                      atM + FAULT_M,
                      form.size()));
            });
      }
      default ->
          throw new IllegalArgumentException(
              "there is no such control; give factor, driver, lever or fault");
    }
  }
}
