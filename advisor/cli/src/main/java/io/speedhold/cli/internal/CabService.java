package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Clock;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tinylog.Logger;

/** The shell around the loop: read, step, show, record. */
final class CabService {
  private final CabConfig config;
  private final Devices devices;
  private final Recorder recorder;
  private final Map<String, Duty> duties = new LinkedHashMap<>();
  private Optional<Notice> notice = Optional.empty();

  CabService(CabConfig config, Devices devices, Recorder recorder) {
    this.config = config;
    this.devices = devices;
    this.recorder = recorder;
    config.duties().forEach(duty -> duties.put(duty.trainNumber(), duty));
  }

  /** Runs until the thread is interrupted. */
  void run() {
    List<Buttons.Press> carried = List.of();
    while (!Thread.currentThread().isInterrupted()) {
      carried = runOneRecording(carried);
    }
  }

  /**
   * A recording replays only from a loop that knows nothing, so each one starts a new loop. That
   * happens between journeys. The driver's choices are carried over as presses.
   */
  private List<Buttons.Press> runOneRecording(List<Buttons.Press> carried) {
    Cab cab = new Cab(config.settings());
    recorder.begin(config.settings());
    Pacer pacer = new Pacer();
    Inputs inputs = read(() -> carried, List.copyOf(duties.values()));
    while (true) {
      Screen screen = cab.step(inputs);
      devices.show(screen);
      recorder.add(inputs, screen);
      if (!screen.notice().equals(notice)) {
        Logger.info("Now: {}", screen.notice().map(Notice::name).orElse("advising"));
      }
      notice = screen.notice();
      boolean idle =
          screen.status().standing()
              && notice
                  .filter(
                      Set.of(Notice.NO_JOURNEY, Notice.TIMETABLE_STALE, Notice.ARRIVED)::contains)
                  .isPresent();
      if (!pacer.await(Cab.CYCLE_S) || (idle && recorder.wantsNewFile())) {
        return choices(screen.status());
      }
      inputs = read(devices::presses, List.of());
    }
  }

  private Inputs read(Buttons buttons, List<Duty> news) {
    return Inputs.read(
        Clock.SYSTEM, devices.gnss, devices.odometer, buttons, news, Screen.Health.NOT_FITTED);
  }

  private static List<Buttons.Press> choices(Screen.Status status) {
    List<Buttons.Press> presses =
        new ArrayList<>(
            List.of(new Buttons.Press(Buttons.Action.SELECT_TRAIN, status.trainNumber())));
    if (status.night()) {
      presses.add(new Buttons.Press(Buttons.Action.TOGGLE_NIGHT, ""));
    }
    if (status.muted()) {
      presses.add(new Buttons.Press(Buttons.Action.TOGGLE_SOUND, ""));
    }
    return presses;
  }
}
