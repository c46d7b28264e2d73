package org.cftprqmc.points;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import org.cftprqmc.random.Streams;
import umontreal.ssj.rng.RandomStream;

/** One random shift of a rank-1 lattice, with or without the baker transform. */
final class ShiftedLattice implements Randomization {
  /** With {@link #EDGE}, keeps rounding from producing 0 or 1. */
  private static final double SQUEEZE = 1 - 0x1p-50;

  private static final double EDGE = 0x1p-53;

  private final int n;
  private final int[] generator;
  private final boolean baker;
  private final double slope;

  /** Coordinate j is shifted by (wholeShift[j] + partShift[j]) / n, so residues stay exact. */
  private final int[] wholeShift;

  private final double[] partShift;

  private ShiftedLattice(int n, int[] generator, boolean baker, RandomStream stream) {
    this.n = n;
    this.generator = generator;
    this.baker = baker;
    slope = (baker ? 2 : 1) * SQUEEZE / n;
    wholeShift = new int[generator.length];
    partShift = new double[generator.length];
    for (int j = 0; j < generator.length; j++) {
      double shift = Streams.nextPrecise(stream) * n;
      wholeShift[j] = Math.min((int) shift, n - 1);
      partShift[j] = shift - wholeShift[j];
    }
  }

  /**
   * The lattice whose coordinate j has the multiplier {@code generator(j)}, for j below {@code
   * dimensions}; the rank is not one of them.
   */
  static Points points(PointRequest request, long dimensions, LongToIntFunction generator) {
    boolean baker = request.parameters().flag("baker", true);
    return Padding.afterLast(
        request,
        dimensions,
        (step, stream) -> {
          int[] multipliers = new int[request.dimension()];
          Arrays.setAll(multipliers, j -> generator.applyAsInt(request.firstCoordinate(step) + j));
          return new ShiftedLattice(request.n(), multipliers, baker, stream);
        });
  }

  @Override
  public double get(int rank, int coordinate) {
    return value(residue(rank, coordinate), partShift[coordinate]);
  }

  @Override
  public void read(int from, int count, int dimension, double[] out) {
    for (int j = 0; j < dimension; j++) {
      int back = generator[j] - n;
      int residue = residue(from, j);
      double part = partShift[j];
      for (int i = 0; i < count; i++) {
        out[i * dimension + j] = value(residue, part);
        residue += back;
        residue += n & (residue >> 31);
      }
    }
  }

  @Override
  public Optional<IntUnaryOperator> counter(double threshold) {
    // Values rise up to the peak and fall after it, so those above the threshold are one range.
    double part = partShift[0];
    int peak = baker ? firstResidue(0, n, r -> (r + part) * slope > SQUEEZE) : n;
    int from = firstResidue(0, peak, r -> value(r, part) > threshold);
    int to = firstResidue(peak, n, r -> value(r, part) <= threshold);
    // A residue x mod n lies in [from, to) exactly when the two floors differ.
    return Optional.of(
        ranks ->
            (int)
                (ranks
                    - floorSum(ranks, n, generator[0], (long) wholeShift[0] + n - from)
                    + floorSum(ranks, n, generator[0], (long) wholeShift[0] + n - to)));
  }

  private int residue(int rank, int coordinate) {
    return (int) (((long) rank * generator[coordinate] + wholeShift[coordinate]) % n);
  }

  private double value(int residue, double part) {
    double x = (residue + part) * slope;
    return baker ? (1 - EDGE) - Math.abs(x - SQUEEZE) : x + EDGE;
  }

  private static int firstResidue(int from, int to, IntPredicate holds) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The sum of floor((a i + b) / m) for i below count, by Euclid's algorithm. */
  private static long floorSum(long count, long m, long a, long b) {
    long whole = count * (count - 1) / 2 * (a / m) + count * (b / m);
    long top = a % m * count + b % m;
    return top < m ? whole : whole + floorSum(top / m, a % m, m, top % m);
  }
}
