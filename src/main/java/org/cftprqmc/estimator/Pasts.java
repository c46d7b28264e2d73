package org.cftprqmc.estimator;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The moves that bounds need to be replayed. Forward moves go to one log, which gives up when it is
 * full; a second pass then logs the stragglers alone, so memory does not grow with T.
 */
final class Pasts {
  private static final double[] NONE = new double[0];

  private final int n;
  private final int uniforms;
  private int capacity;
  private @Nullable BitSet watched;
  private boolean complete = true;
  private int[] loggedIds = new int[0];
  private double[] loggedMoves = NONE;
  private int logged;

  /** By id: the moves of time -1, then of time -2, and so on. */
  private double[][] byId = new double[0][];

  /** The log holds at most {@code capacity} moves on the first pass. */
  Pasts(int n, int uniforms, int capacity) {
    this.n = n;
    this.uniforms = uniforms;
    this.capacity = capacity / uniforms;
  }

  /** Notes the forward step of a meta-chain that had not coalesced before it. */
  void log(int id, double[] moves, int at) {
    if (!complete || (watched != null && !watched.get(id))) {
      return;
    }
    if (logged == loggedIds.length && !grow()) {
      return;
    }
    for (int j = 0; j < uniforms; j++) {
      loggedMoves[logged * uniforms + j] = moves[at + j];
    }
    loggedIds[logged++] = id;
  }

  private boolean grow() {
    complete = logged < capacity;
    int length = complete ? (int) Math.min(capacity, Math.max(16, 2L * logged)) : 0;
    loggedIds = Arrays.copyOf(loggedIds, length);
    loggedMoves = Arrays.copyOf(loggedMoves, length * uniforms);
    return complete;
  }

  boolean isComplete() {
    return complete;
  }

  /** Empties the log for a second pass that notes only these. */
  void watch(BitSet stragglers) {
    watched = stragglers;
    capacity = (Integer.MAX_VALUE - 8) / uniforms;
    complete = true;
    logged = 0;
  }

  /** Turns the log of {@code steps} steps into the pasts of the stragglers. */
  void adopt(BitSet stragglers, int steps) {
    if (!complete) {
      throw new IllegalStateException(
          "the stragglers' pasts pass 2^31 moves; raise start, or lower n");
    }
    int[] filled = new int[n];
    for (int entry = logged - 1; entry >= 0; entry--) {
      int id = loggedIds[entry];
      if (stragglers.get(id)) {
        put(id, filled[id]++, steps, loggedMoves, entry * uniforms);
      }
    }
    loggedIds = new int[0];
    loggedMoves = NONE;
  }

  /**
   * Adds a step before the {@code horizon} that a meta-chain has, and returns them all, latest
   * first.
   */
  double[] prepend(int id, int horizon, double[] moves, int at) {
    return put(id, horizon, horizon, moves, at);
  }

  private double[] put(int id, int step, int expected, double[] moves, int at) {
    if (byId.length == 0) {
      byId = new double[n][];
      Arrays.fill(byId, NONE);
    }
    if (byId[id].length < (step + 1L) * uniforms) {
      byId[id] = Arrays.copyOf(byId[id], Math.toIntExact((4 + expected * 3L / 2) * uniforms));
    }
    System.arraycopy(moves, at, byId[id], step * uniforms, uniforms);
    return byId[id];
  }

  void forget(int id) {
    byId[id] = NONE;
  }
}
