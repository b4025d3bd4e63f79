package io.speedhold.strategy;

import java.util.concurrent.TimeUnit;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The planner's own Runge-Kutta step beside Hipparchus's, on the same law. It lives in this package
 * to reach the stepper.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StepBenchmark {
  public double speedMps = 30;

  private final Stepper stepper = new Stepper();
  private final ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(1);
  private final OrdinaryDifferentialEquation law =
      new OrdinaryDifferentialEquation() {
        @Override
        public int getDimension() {
          return 3;
        }

        @Override
        public double[] computeDerivatives(double timeS, double[] y) {
          stepper.begin(y[1], y[2]);
          return new double[] {y[1], stepper.fromMps2, stepper.fromWorthPerS};
        }
      };

  @Setup
  public void coast() {
    stepper.constant = -0.02;
    stepper.quadratic = -4e-5;
    stepper.drag = 4e-5;
    stepper.timePrice = 2;
    stepper.priced = true;
  }

  @Benchmark
  public double own() {
    stepper.begin(speedMps, 1);
    stepper.step(4);
    return stepper.distanceM + stepper.toMps + stepper.toWorth;
  }

  @Benchmark
  public double hipparchus() {
    double[] y = integrator.singleStep(law, 0, new double[] {0, speedMps, 1}, 4);
    return y[0] + y[1] + y[2];
  }
}
