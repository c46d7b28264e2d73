package org.cftprqmc.chain;

import java.util.Arrays;

/** A view of the states that stand for a meta-chain: its bounds, or its map's values. */
public interface States {
  /** The number of states. */
  int size();

  /** The number of coordinates of a state. */
  int dimension();

  /** Coordinate {@code coordinate} of state {@code index}. */
  double get(int index, int coordinate);

  /** The sum of all coordinates, averaged over the states. */
  default double meanTotal() {
    double sum = 0;
    for (int index = 0; index < size(); index++) {
      for (int j = 0; j < dimension(); j++) {
        sum += get(index, j);
      }
    }
    return sum / size();
  }

  /** A copy of state {@code index}. */
  default double[] state(int index) {
    double[] state = new double[dimension()];
    Arrays.setAll(state, j -> get(index, j));
    return state;
  }
}
