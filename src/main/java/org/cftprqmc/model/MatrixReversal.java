package org.cftprqmc.model;

import org.cftprqmc.chain.Reversal;
import org.cftprqmc.chain.TransitionMatrix;
import umontreal.ssj.rng.RandomStream;

/** Fill's two passes for a matrix whose reversal is monotone under inversion. */
final class MatrixReversal implements Reversal {
  private final TransitionMatrix forward;
  private final ReversedRows reversed;
  private final int bottom;
  private final int top;
  private int[] path = new int[0];

  MatrixReversal(TransitionMatrix forward, ReversedRows reversed, int bottom, int top) {
    this.forward = forward;
    this.reversed = reversed;
    this.bottom = bottom;
    this.top = top;
  }

  @Override
  public double[] climb(int steps, RandomStream stream) {
    path = new int[steps + 1];
    path[0] = bottom;
    for (int t = 1; t <= steps; t++) {
      path[t] = forward.invert(path[t - 1], stream.nextDouble());
    }
    return new double[] {path[steps]};
  }

  @Override
  public boolean descend(RandomStream stream) {
    int copy = top;
    int t = path.length - 1;
    // Once the copy meets the path, it follows the path to the bottom.
    for (; t > 0 && copy != path[t]; t--) {
      copy = reversed.follow(copy, path[t], path[t - 1], stream.nextDouble());
    }
    return copy == path[t];
  }
}
