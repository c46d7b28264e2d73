package org.cftprqmc.estimator;

/** The ways to run n meta-chains. Numbers are those of the algorithms in Sanvido (2006). */
public enum Algorithm {
  /** Independent runs of coupling from the past (4 and 5). */
  MONTE_CARLO,
  /** Meta-chain i takes coordinate t of point i at time -t, with no sorting (6). */
  CLASSICAL,
  /** Extends every past by one step, sorts, and repeats (9 and 10). */
  SORT_PER_CYCLE,
  /** T sorted steps forward from time -T, then sort-per-cycle for the stragglers (11 and 12). */
  FIXED_START,
  /** Read-once coupling with blocks of T steps, the first of them sorted. */
  READ_ONCE,
  /** Plain Array-RQMC (7). It estimates the average cost of T steps, not the steady-state mean. */
  FORWARD;

  /** Whether the meta-chains are sorted, and take their points by rank. */
  public boolean sorts() {
    return this != MONTE_CARLO && this != CLASSICAL;
  }

  /** Whether the algorithm has a T. */
  public boolean hasStart() {
    return sorts() && this != SORT_PER_CYCLE;
  }
}
