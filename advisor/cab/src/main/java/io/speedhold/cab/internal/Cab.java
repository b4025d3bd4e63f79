package io.speedhold.cab.internal;

import io.speedhold.cab.internal.position.Estimate;
import io.speedhold.cab.internal.position.Locator;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.strategy.Plan;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The on-board loop. It is deterministic: all that it knows comes in through {@link #step}. */
public final class Cab {
  /** How often the loop should be stepped. */
  public static final double CYCLE_S = 0.2;

  /** With more duties than this on board, the oldest is dropped. */
  public static final int MOST_DUTIES = 50;

  /** The chime sounds this long before an instruction changes. */
  private static final double WARNING_S = 4;

  private static final double CHIME_S = 0.3;
  private static final double MESSAGE_S = 30;

  private final Settings settings;
  private final Timekeeper timekeeper;
  private final Locator locator;
  private final Roster roster;
  private final Supervisor supervisor = new Supervisor();
  private @Nullable Guide guide;
  private double timeS;
  private boolean standing = true;
  private boolean night;
  private boolean muted;
  private double chimedS = Double.NEGATIVE_INFINITY;
  private double changedS = Double.NEGATIVE_INFINITY;
  private double fixedS = Double.NEGATIVE_INFINITY;
  private double wheelFactor = 1;

  /** Makes a cab that knows nothing yet. */
  public Cab(Settings settings) {
    this.settings = settings;
    timekeeper = new Timekeeper(settings);
    locator = new Locator(settings.pulseM(), settings.latencyS());
    roster = new Roster(settings.trainNumber());
  }

  /** Does one cycle. */
  public Screen step(Inputs inputs) {
    double nowS = inputs.monotonicS();
    roster.add(inputs.duties());
    inputs.presses().forEach(this::obey);
    adopt(nowS);
    Optional<Instant> utc = timekeeper.update(inputs);
    Estimate estimate = locator.update(nowS, inputs.fixes(), inputs.pulses());
    standing = estimate.standing();
    wheelFactor = estimate.wheelFactor();
    fixedS = inputs.fixes().isEmpty() ? fixedS : nowS;

    Set<Notice> troubles = EnumSet.noneOf(Notice.class);
    troubles.addAll(estimate.troubles());
    if (inputs.link() == Screen.Health.LOST) {
      troubles.add(Notice.LINK_LOST);
    }
    Guide.Guidance guidance = guidance(utc, estimate, nowS, troubles);
    boolean wasSilent = supervisor.state() == Supervisor.State.SILENT;
    supervisor.update(troubles, nowS);
    boolean silent = supervisor.state() == Supervisor.State.SILENT;
    if (silent && guide != null) {
      guide.hush();
    }
    boolean changesSoon =
        !silent
            && guidance
                .next()
                .filter(next -> next.inS() <= WARNING_S && next.instruction() != Instruction.WAIT)
                .isPresent();
    if ((silent && !wasSilent) || (changesSoon && nowS - chimedS > Cues.STAND_S)) {
      chimedS = nowS;
    }
    boolean receives =
        estimate.motion().isPresent() ? !troubles.contains(Notice.GNSS_LOST) : nowS - fixedS < 5;
    return new Screen(
        supervisor.notice(),
        silent ? Optional.empty() : guidance.advice(),
        silent ? Optional.empty() : guidance.next(),
        estimate.motion(),
        guidance.forecast(),
        guidance.outlook(),
        status(inputs, utc, receives));
  }

  /** The exact plan behind the advice. */
  public Optional<Plan> plan() {
    return guide == null ? Optional.empty() : guide.plan();
  }

  /** The journey second of the last cycle, by the cab's clock. */
  public double timeS() {
    return timeS;
  }

  /** The true wheel size over the configured one, as far as it has been learnt. */
  public double wheelFactor() {
    return wheelFactor;
  }

  private void obey(Buttons.Press press) {
    switch (press.action()) {
      case TOGGLE_NIGHT -> night = !night;
      case TOGGLE_SOUND -> muted = !muted;
      case SELECT_TRAIN -> {
        if (standing) {
          roster.pick(press.trainNumber());
        }
      }
      case NEXT_TRAIN -> {
        if (standing) {
          roster.pickNext();
        }
      }
    }
  }

  private void adopt(double nowS) {
    Duty duty = roster.duty().orElse(null);
    if (duty == null) {
      guide = null;
    } else if (guide == null || !guide.duty.equals(duty)) {
      Guide former =
          guide != null && guide.duty.trainNumber().equals(duty.trainNumber()) ? guide : null;
      changedS = former == null ? Double.NEGATIVE_INFINITY : nowS;
      guide = new Guide(duty, settings, former);
      locator.follow(duty.track(), duty.journey());
    }
  }

  private Guide.Guidance guidance(
      Optional<Instant> utc, Estimate estimate, double nowS, Set<Notice> troubles) {
    if (guide == null) {
      troubles.add(Notice.NO_JOURNEY);
      return Guide.Guidance.NONE;
    }
    if (utc.isEmpty()) {
      troubles.add(Notice.CLOCK_UNTRUSTED);
    } else {
      timeS = guide.duty.timeS(utc.get());
      if (guide.isStale(timeS)) {
        troubles.add(Notice.TIMETABLE_STALE);
      }
    }
    if (estimate.motion().isEmpty() || troubles.stream().anyMatch(Notice::withdraws)) {
      guide.suspend(nowS);
      return Guide.Guidance.NONE;
    }
    return guide.step(estimate, estimate.motion().get(), timeS, nowS, troubles);
  }

  private Screen.Status status(Inputs inputs, Optional<Instant> utc, boolean receives) {
    Optional<Duty> duty = roster.duty();
    ZoneOffset zone =
        duty.flatMap(own -> own.journey().origin())
            .map(OffsetDateTime::getOffset)
            .orElse(ZoneOffset.UTC);
    Optional<Instant> issued = duty.flatMap(Duty::issued);
    return new Screen.Status(
        roster.picked(),
        roster.numbers(),
        utc.map(time -> time.atOffset(zone)),
        receives ? Screen.Health.GOOD : Screen.Health.LOST,
        inputs.link(),
        issued.isPresent() && utc.isPresent()
            ? OptionalDouble.of(
                Math.max(0, Duration.between(issued.get(), utc.get()).toMillis() / 1e3))
            : OptionalDouble.empty(),
        inputs.monotonicS() - changedS < MESSAGE_S ? duty.map(Duty::reason) : Optional.empty(),
        standing,
        night,
        muted,
        !muted && inputs.monotonicS() - chimedS < CHIME_S);
  }
}
