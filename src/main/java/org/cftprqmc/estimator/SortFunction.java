package org.cftprqmc.estimator;

import java.util.ServiceLoader;
import org.cftprqmc.chain.States;

/**
 * The function h that meta-chains are sorted by. Any h gives an unbiased estimate; a good one gives
 * near keys to meta-chains with near futures. Register yours through {@link ServiceLoader}, or name
 * its class. It is shared by threads.
 */
public interface SortFunction {
  /** The name used in experiment files. */
  String name();

  /**
   * A finite key that depends only on {@code states}: a meta-chain's bounds, or its map's values.
   */
  double key(States states);
}
