package org.cftprqmc.points;

import umontreal.ssj.hups.PointSet;
import umontreal.ssj.hups.PointSetRandomization;
import umontreal.ssj.rng.RandomStream;

/** A point set that is randomized afresh for each step. */
@FunctionalInterface
public interface Points {
  /**
   * Randomizes the set for {@code step}, counted from 0. The result is read only until the next
   * call.
   */
  Randomization randomize(int step, RandomStream stream);

  /**
   * Wraps an SSJ point set. For the array algorithms, a first coordinate that grows with the index,
   * as a lattice's i / n does, stands for the rank and is skipped. Classical RQMC goes on with
   * independent uniforms past the last coordinate.
   */
  static Points ofSsj(PointSet set, PointSetRandomization randomization, PointRequest request) {
    return SsjPoints.of(set, randomization, request);
  }
}
