package io.speedhold.strategy;

import io.speedhold.model.Dynamics;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Train;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/**
 * Drives a train through a plan's switching points, open loop, and lists what goes wrong. It takes
 * only modes, positions and departure times from the plan, and shares no code with the planner.
 */
final class Replay implements OrdinaryDifferentialEquation {
  private static final double TIME_TOLERANCE_S = 0.2;
  private static final double SPEED_TOLERANCE_MPS = 0.2 / 3.6;
  private static final double STOP_TOLERANCE_M = 2;

  private final ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(1);
  private final Route route;
  private final Plan plan;
  private final List<String> faults = new ArrayList<>();
  private Mode mode;
  private double lowM;
  private double highM;
  private double timeS;
  private double overspeedMps;

  /** Position, speed, net energy, and energy drawn. */
  private double[] state = new double[4];

  private Replay(Route route, Plan plan) {
    this.route = route;
    this.plan = plan;
  }

  static List<String> faults(Route route, Plan plan) {
    Replay replay = new Replay(route, plan);
    replay.run();
    return replay.faults;
  }

  @Override
  public int getDimension() {
    return 4;
  }

  @Override
  public double[] computeDerivatives(double unusedS, double[] y) {
    Train train = route.train();
    double resistanceN = route.resistanceN(Math.max(lowM, Math.min(highM, y[0])), y[1]);
    double forceN = Dynamics.forceN(train, mode, y[1], resistanceN);
    double powerW = Dynamics.powerW(train, forceN, y[1]);
    return new double[] {
      y[1], (forceN - resistanceN) / train.inertiaKg(), powerW, Math.abs(powerW)
    };
  }

  private void run() {
    Deque<Passage> ahead = new ArrayDeque<>(plan.passages());
    boolean departs = true;
    for (Phase phase : plan.phases()) {
      if (departs) {
        state[0] = phase.fromM();
        state[1] = phase.fromSpeedMps();
        timeS = phase.fromTimeS();
        ahead.removeIf(passage -> passage.point().positionM() < phase.fromM() + 1e-3);
      }
      mode = phase.mode();
      departs = false;
      while (!departs && !ahead.isEmpty() && ahead.peek().point().positionM() <= phase.toM()) {
        departs = ahead.peek().point().isStop();
        visit(ahead.poll());
      }
      if (!departs) {
        driveTo(phase.toM());
      }
    }
    if (!ahead.isEmpty() && ahead.peek().point().positionM() > state[0] + STOP_TOLERANCE_M) {
      faults.add("the phases end early");
    }
    if (overspeedMps > SPEED_TOLERANCE_MPS) {
      faults.add(overspeedMps + " m/s over a limit");
    }
    if (!(Math.abs(plan.energyJ() - state[2]) <= 5e-4 * state[3] + 3600)) {
      faults.add("claims " + plan.energyJ() + " J, uses " + state[2]);
    }
  }

  private void visit(Passage passage) {
    TimingPoint point = passage.point();
    driveTo(point.positionM());
    if (point.isStop()) {
      mode = Mode.BRAKE;
      driveTo(point.positionM() + 100);
    }
    if (Math.abs(state[0] - point.positionM()) > STOP_TOLERANCE_M) {
      faults.add("at rest at " + state[0] + " m, not " + point.positionM());
    }
    if (!(Math.abs(timeS - passage.timeS()) <= TIME_TOLERANCE_S)) {
      faults.add("at " + point.positionM() + " m at " + timeS + " s, not " + passage.timeS());
    }
    if (plan.warnings().isEmpty()
        && (state[1] < point.minSpeedMps() - SPEED_TOLERANCE_MPS
            || state[1] > point.maxSpeedMps() + SPEED_TOLERANCE_MPS)) {
      faults.add(state[1] + " m/s at " + point);
    }
  }

  private void driveTo(double targetM) {
    while (state[0] < targetM - 1e-7) {
      Route.Stretch stretch = route.stretches().get(route.indexAt(state[0] + 1e-7));
      double edgeM = stretch.toM() > state[0] + 1e-7 ? Math.min(targetM, stretch.toM()) : targetM;
      lowM = state[0] + 1e-7;
      highM = Math.max(lowM, edgeM - 1e-7);
      double stepS =
          accurateStepS(Math.min(mode == Mode.HOLD ? 100 : 4, 1.5 * (edgeM - state[0]) / state[1]));
      double[] next = step(stepS);
      if (next[1] <= 0) {
        stepS *= state[1] > 0 ? state[1] / (state[1] - next[1]) : 0;
        next = step(stepS);
        next[1] = 0;
      }
      if (next[0] > edgeM) {
        stepS = timeTo(edgeM, stepS);
        next = step(stepS);
        next[0] = edgeM;
      }
      if (!(mode == Mode.BRAKE && plan.warnings().contains(Plan.Warning.BRAKE_NOW))) {
        overspeedMps = Math.max(overspeedMps, Math.max(state[1], next[1]) - stretch.limitMps());
      }
      state = next;
      timeS += stepS;
      if (state[1] <= 0) {
        return;
      }
    }
  }

  /** Halves a step until two halves agree with the whole, which finds the corners of the forces. */
  private double accurateStepS(double stepS) {
    double[] whole = step(stepS);
    double[] halves = integrator.singleStep(this, 0, step(stepS / 2), stepS / 2);
    boolean agree = Math.abs(whole[1] - halves[1]) < 1e-8 && Math.abs(whole[2] - halves[2]) < 10;
    return agree || stepS < 1e-3 ? stepS : accurateStepS(stepS / 2);
  }

  private double timeTo(double edgeM, double longS) {
    double shortS = 0;
    double beyondS = longS;
    double stepS = longS;
    for (double[] next = step(stepS);
        Math.abs(next[0] - edgeM) > 1e-8 && beyondS - shortS > 1e-12;
        next = step(stepS)) {
      if (next[0] > edgeM) {
        beyondS = stepS;
      } else {
        shortS = stepS;
      }
      double newtonS = stepS - (next[0] - edgeM) / next[1];
      stepS = newtonS > shortS && newtonS < beyondS ? newtonS : (shortS + beyondS) / 2;
    }
    return stepS;
  }

  private double[] step(double seconds) {
    return integrator.singleStep(this, 0, state, seconds);
  }
}
