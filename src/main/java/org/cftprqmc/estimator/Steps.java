package org.cftprqmc.estimator;

import java.util.function.Supplier;
import org.cftprqmc.chain.CoalescenceException;
import org.cftprqmc.points.Points;
import org.cftprqmc.points.Randomization;
import umontreal.ssj.rng.RandomStream;

/** One replication's randomizations, one for each step. */
final class Steps {
  private final Supplier<Points> newPoints;
  private final Supplier<RandomStream> newStream;
  private final int maxSteps;
  private Points points;
  private RandomStream stream;
  private int taken;

  Steps(Supplier<Points> newPoints, Supplier<RandomStream> newStream, int maxSteps) {
    this.newPoints = newPoints;
    this.newStream = newStream;
    this.maxSteps = maxSteps;
    points = newPoints.get();
    stream = newStream.get();
  }

  Randomization next() {
    if (taken == maxSteps) {
      throw new CoalescenceException(maxSteps);
    }
    return points.randomize(taken++, stream);
  }

  /** Goes back, to give the same randomizations again. */
  void rewind() {
    points = newPoints.get();
    stream = newStream.get();
    taken = 0;
  }

  /** Starts the budget anew for another batch of independent runs. */
  void nextBatch() {
    taken = 0;
  }

  /** The stream, for independent uniforms after the last step. */
  RandomStream stream() {
    return stream;
  }
}
