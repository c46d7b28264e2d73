package org.cftprqmc.estimator;

/** How meta-chains are held. */
public enum Representation {
  /** The fastest of the others that suits the chain. */
  AUTO,
  /**
   * Numbered maps, for a finite chain with few distinct ones. The refined order keeps only a count
   * of each. The draws are those of {@link #MAPS}.
   */
  TABLE,
  /** The image of every state, for a finite chain. */
  MAPS,
  /** The images of the extreme states, which are replayed when the past grows. */
  BOUNDS
}
