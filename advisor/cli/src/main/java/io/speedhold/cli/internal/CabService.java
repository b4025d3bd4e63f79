package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Clock;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tinylog.Logger;

/** The shell around the loop: read, step, show, record. */
final class CabService {
  private final CabConfig config;
  private final Devices devices;
  private final Uplink uplink;
  private final Recorder recorder;
  private final Watchdog watchdog = new Watchdog();
  private List<Duty> linked = List.of();
  private Optional<Notice> notice = Optional.empty();

  CabService(CabConfig config, Devices devices, Uplink uplink, Recorder recorder) {
    this.uplink = uplink;
    this.config = config;
    this.devices = devices;
    this.recorder = recorder;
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
    Inputs inputs =
        read(() -> carried, Stream.concat(config.duties().stream(), linked.stream()).toList());
    while (true) {
      Screen screen = cab.step(inputs);
      devices.show(screen);
      uplink.tell(screen);
      recorder.add(inputs, screen);
      watchdog.feed(inputs.monotonicS());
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

  private Inputs read(Buttons buttons, List<Duty> known) {
    List<Duty> news = uplink.news();
    news.forEach(duty -> linked = List.of(duty));
    return Inputs.read(
        Clock.SYSTEM,
        devices.gnss,
        devices.odometer,
        buttons,
        Stream.concat(known.stream(), news.stream()).toList(),
        uplink.health());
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
