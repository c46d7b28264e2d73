package org.cftprqmc.points;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cftprqmc.internal.Checks;
import umontreal.ssj.hups.BakerTransformedPointSet;
import umontreal.ssj.hups.NestedUniformScrambling;
import umontreal.ssj.hups.PointSet;
import umontreal.ssj.hups.PointSetIterator;
import umontreal.ssj.hups.PointSetRandomization;
import umontreal.ssj.hups.RandomShift;

/** Any SSJ point set under any SSJ randomization, read through its iterator. */
final class SsjPoints {
  private SsjPoints() {}

  /** Skips a first coordinate that is the rank. */
  static Points of(PointSet set, PointSetRandomization randomization, PointRequest request) {
    int n = request.n();
    Checks.require(
        set.getNumPoints() == n || set.getNumPoints() == Integer.MAX_VALUE,
        "the SSJ point set has %s points, not n = %s; declare the sizes that it serves in sizes()",
        set.getNumPoints(),
        n);
    // At 2 or 3 points a radical inverse grows too, so there the set's spare coordinate decides.
    boolean firstIsRank =
        request.ranked()
            && (n > 3 || set.getDimension() > request.dimension())
            && growsWithIndex(set, n);
    return from(firstIsRank ? 1 : 0, set, randomization, request);
  }

  /** Looks inside a wrapper too, since the baker transform folds i / n. */
  private static boolean growsWithIndex(PointSet set, int n) {
    return IntStream.range(1, n)
            .allMatch(i -> set.getCoordinate(i, 0) > set.getCoordinate(i - 1, 0))
        || (set instanceof BakerTransformedPointSet folded
            && growsWithIndex(folded.getOriginalPointSet(), n));
  }

  /**
   * A set that inherits SSJ's shift, as Halton's and Hammersley's do, draws it and never adds it.
   */
  private static boolean ignoresShifts(PointSet set) {
    return Arrays.stream(set.getClass().getMethods())
        .filter(method -> method.getName().equals("addRandomShift"))
        .allMatch(method -> method.getDeclaringClass() == PointSet.class);
  }

  /** Uses the coordinates from {@code first} on. */
  static Points from(
      int first, PointSet set, PointSetRandomization randomization, PointRequest request) {
    int dimension = request.dimension();
    StoredPoints stored = StoredPoints.allocate(request);
    boolean shiftHere = randomization.getClass() == RandomShift.class && ignoresShifts(set);
    Points points =
        (step, stream) -> {
          if (!shiftHere && (request.ranked() || step == 0)) {
            randomization.setStream(stream);
            // CachedPointSet.randomize would hand over its parent, which nested scrambling refuses.
            if (randomization instanceof NestedUniformScrambling) {
              randomization.randomize(set);
            } else {
              set.randomize(randomization);
            }
          }
          PointSetIterator iterator = set.iterator();
          for (int i = 0; i < request.n(); i++) {
            iterator.setCurCoordIndex(first + (int) request.firstCoordinate(step));
            for (int j = 0; j < dimension; j++) {
              stored.values()[i * dimension + j] = iterator.nextCoordinate();
            }
            iterator.resetToNextPoint();
          }
          return shiftHere ? Transforms.shifted(stored, dimension, stream) : stored;
        };
    return Padding.afterLast(request, set.getDimension() - first, points);
  }
}
