package org.cftprqmc.chain;

/** A run passed its budget of steps. The whole call fails: dropping the run would bias the rest. */
public final class CoalescenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** For a chain that is too slow for a budget of {@code maxSteps} steps. */
  public CoalescenceException(int maxSteps) {
    this(
        maxSteps,
        "The chain mixes too slowly (nearly reducible, or too cold): raise the budget with"
            + " --max-steps, or use one that mixes faster");
  }

  /** With another cause and remedy. */
  public CoalescenceException(int maxSteps, String advice) {
    super(
        "the chain did not coalesce within the budget of "
            + maxSteps
            + " steps. The whole call fails, since dropping a slow run would bias the result. "
            + advice);
  }
}
