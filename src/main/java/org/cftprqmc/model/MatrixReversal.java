package org.cftprqmc.model;

import org.cftprqmc.chain.Reversal;
import org.cftprqmc.chain.TransitionMatrix;
import umontreal.ssj.rng.RandomStream;

/** Fill's two passes for a matrix whose reversal is monotone under inversion. */
final class MatrixReversal implements Reversal {
  private final TransitionMatrix forward;
  private final TransitionMatrix reversed;
  private final int bottom;
  private final int top;
  private int[] path = new int[0];

  MatrixReversal(TransitionMatrix forward, TransitionMatrix reversed, int bottom, int top) {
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
      int entry = reversed.entry(path[t], path[t - 1]);
      double low = entry == 0 ? 0 : reversed.cut(path[t], entry - 1);
      copy =
          reversed.invert(copy, low + (reversed.cut(path[t], entry) - low) * stream.nextDouble());
    }
    return copy == path[t];
  }
}
