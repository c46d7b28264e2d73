package org.cftprqmc.chain;

import umontreal.ssj.rng.RandomStream;

/**
 * A path from the bottom state that can be retraced beside a copy from the top. Not thread-safe.
 */
public interface Reversal {
  /**
   * Runs {@code steps} steps from the bottom state, remembers them, and returns the state reached.
   */
  double[] climb(int steps, RandomStream stream);

  /**
   * Retraces the last climb under the reversed chain, while a copy that starts at the top takes
   * uniforms drawn conditionally on the retraced moves. Returns whether the copy ends at the
   * bottom.
   */
  boolean descend(RandomStream stream);
}
