package org.cftprqmc.points;

import java.util.Arrays;
import org.cftprqmc.random.Streams;
import umontreal.ssj.rng.RandomStream;

/** Maps of the unit interval that keep a uniform uniform. */
final class Transforms {
  private Transforms() {}

  /** Adds a random vector modulo 1. */
  static Randomization shifted(Randomization points, int dimension, RandomStream stream) {
    double[] shift = new double[dimension];
    Arrays.setAll(shift, j -> Streams.nextPrecise(stream));
    return (rank, j) -> {
      double sum = points.get(rank, j) + shift[j];
      return StoredPoints.inside(sum - Math.floor(sum));
    };
  }

  /** Folds every value with the baker transform if the parameter {@code baker} says so. */
  static Points optionalBaker(PointRequest request, Points points) {
    if (!request.parameters().flag("baker", false)) {
      return points;
    }
    return (step, stream) -> {
      Randomization plain = points.randomize(step, stream);
      return (rank, j) -> StoredPoints.inside(1 - Math.abs(2 * plain.get(rank, j) - 1));
    };
  }
}
