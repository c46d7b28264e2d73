package org.cftprqmc.sampler;

import org.cftprqmc.chain.CoalescenceException;

/** A source of states. Not thread-safe. */
public interface Sampler {
  /**
   * The next draw, in a new array.
   *
   * @throws CoalescenceException if the draw passes its budget; earlier draws are then a biased
   *     sample, except under Fill's algorithm
   */
  double[] next();

  /** The steps of a meta-chain or a path that all draws so far have taken. */
  long transitions();
}
