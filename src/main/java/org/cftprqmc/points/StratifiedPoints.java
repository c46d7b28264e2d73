package org.cftprqmc.points;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.primes.Primes;
import umontreal.ssj.hups.StratifiedUnitCube;
import umontreal.ssj.rng.RandomStream;

/**
 * One uniform point in each box of a grid that has the rank as its first axis. A point of SSJ's set
 * is uniform only in its own box; sorting by the first coordinate gives each rank a random box of
 * its slab, and so a uniform point.
 */
final class StratifiedPoints implements Points {
  private final StratifiedUnitCube cube;
  private final StoredPoints stored;

  StratifiedPoints(PointRequest request) {
    stored = StoredPoints.allocate(request);
    cube =
        new StratifiedUnitCube(
            divisions(request.n(), request.dimension() + 1), request.dimension() + 1);
  }

  @Override
  public Randomization randomize(int step, RandomStream stream) {
    cube.randomize(stream);
    cube.sortByCoordinate(0);
    int dimension = stored.dimension();
    Arrays.setAll(
        stored.values(),
        at -> StoredPoints.inside(cube.getCoordinate(at / dimension, 1 + at % dimension)));
    return stored;
  }

  /** Shares the prime factors of n as evenly as possible; the rank gets the smallest share. */
  private static int[] divisions(int n, int axes) {
    int[] divisions = new int[axes];
    Arrays.fill(divisions, 1);
    List<Integer> factors = Primes.primeFactors(n);
    for (int i = factors.size() - 1; i >= 0; i--) {
      divisions[0] *= factors.get(i);
      Arrays.sort(divisions);
    }
    return divisions;
  }
}
