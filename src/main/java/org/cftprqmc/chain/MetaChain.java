package org.cftprqmc.chain;

/** All starting states under the same moves. Not thread-safe. */
public interface MetaChain extends States {
  /** Starts again from all states. */
  void reset();

  /** Starts again from one state, and so already coalesced. */
  void resetTo(double[] state);

  /** Applies the step whose moves start at {@code moves[at]}. */
  void step(double[] moves, int at);

  /** Whether one state is left. */
  default boolean hasCoalesced() {
    return size() == 1;
  }
}
