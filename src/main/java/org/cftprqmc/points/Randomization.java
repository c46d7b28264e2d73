package org.cftprqmc.points;

import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** The n points of one step. */
@FunctionalInterface
public interface Randomization {
  /** Coordinate {@code coordinate} of the point for {@code rank}, strictly between 0 and 1. */
  double get(int rank, int coordinate);

  /** Writes {@code count} points, from rank {@code from} on, one after another into {@code out}. */
  default void read(int from, int count, int dimension, double[] out) {
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < dimension; j++) {
        out[i * dimension + j] = get(from + i, j);
      }
    }
  }

  /**
   * If there is a closed form: the function from m to the number of ranks below m whose first
   * coordinate is at most {@code threshold}. It must agree exactly with {@link #get}.
   */
  default Optional<IntUnaryOperator> counter(double threshold) {
    return Optional.empty();
  }
}
