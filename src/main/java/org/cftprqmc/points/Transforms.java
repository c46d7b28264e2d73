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
    return new Mapped(points) {
      @Override
      double map(double u, int coordinate) {
        double sum = u + shift[coordinate];
        return StoredPoints.inside(sum - Math.floor(sum));
      }
    };
  }

  /** Folds every value with the baker transform if the parameter {@code baker} says so. */
  static Points optionalBaker(PointRequest request, Points points) {
    if (!request.parameters().flag("baker", false)) {
      return points;
    }
    return (step, stream) ->
        new Mapped(points.randomize(step, stream)) {
          @Override
          double map(double u, int coordinate) {
            return StoredPoints.inside(1 - Math.abs(2 * u - 1));
          }
        };
  }

  /** Points under a map of each value, which keep their bulk reads. */
  abstract static class Mapped implements Randomization {
    private final Randomization plain;

    Mapped(Randomization plain) {
      this.plain = plain;
    }

    abstract double map(double u, int coordinate);

    @Override
    public double get(int rank, int coordinate) {
      return map(plain.get(rank, coordinate), coordinate);
    }

    @Override
    public void read(int from, int count, int dimension, double[] out) {
      plain.read(from, count, dimension, out);
      for (int j = 0; j < dimension; j++) {
        for (int i = 0; i < count; i++) {
          out[i * dimension + j] = map(out[i * dimension + j], j);
        }
      }
    }
  }
}
