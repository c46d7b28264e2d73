package org.cftprqmc.points;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Multipliers for Korobov lattices: the thesis's, or the best by a figure of merit. */
final class Multipliers {
  /** n, then the classical and the array multiplier, from Table 5.2 of Sanvido (2006). */
  private static final int[][] THESIS = {
    {1021, 306, 633},
    {4093, 1397, 2531},
    {16381, 5693, 10125},
    {65521, 944, 40503},
    {262139, 118068, 162013},
    {1048573, 802275, 648055}
  };

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int CANDIDATES = 1 << 16;

  /** A multiplier that is good on a few lags can still repeat a coordinate a little later. */
  private static final int LAGS = 64;

  private static final Map<List<Integer>, Integer> FOUND = new ConcurrentHashMap<>();

  private Multipliers() {}

  static int thesis(int n, boolean ranked) {
    for (int[] row : THESIS) {
      if (row[0] == n) {
        return row[ranked ? 2 : 1];
      }
    }
    throw new IllegalArgumentException(
        "the thesis has no multiplier for n = "
            + n
            + "; use log2n = 10, 12, 14, 16, 18 or 20, or leave the multiplier out");
  }

  /** The candidate, among those nearest to 0.618 n, with the least {@link #merit}. */
  static int best(PointRequest request) {
    int n = request.n();
    int lags = lags(request);
    return FOUND.computeIfAbsent(
        List.of(n, lags),
        key -> {
          int centre = (int) (GOLDEN * n);
          int best = 1;
          double least = Double.POSITIVE_INFINITY;
          for (int a = Math.max(1, centre - CANDIDATES / 2);
              a < Math.min(n, centre + CANDIDATES / 2);
              a++) {
            double merit = ArithmeticUtils.gcd(a, n) == 1 ? merit(n, a, lags, least) : least;
            if (merit < least) {
              least = merit;
              best = a;
            }
          }
          return best;
        });
  }

  /** The projections on two coordinates that a figure of merit weighs. */
  static int lags(PointRequest request) {
    return request.ranked() ? Math.min(request.dimension(), LAGS) : LAGS;
  }

  /**
   * The squared partial quotients of a^lag / n, summed with weight 1 / lag until they pass {@code
   * enough}. A large quotient means points lined up at some scale.
   */
  private static double merit(int n, int a, int lags, double enough) {
    double merit = 0;
    long power = 1;
    for (int lag = 1; lag <= lags && merit < enough; lag++) {
      power = power * a % n;
      int numerator = n;
      int denominator = (int) Math.min(power, n - power);
      while (denominator > 0) {
        int quotient = numerator / denominator;
        merit += (double) quotient * quotient / lag;
        int rest = numerator - quotient * denominator;
        numerator = denominator;
        denominator = rest;
      }
    }
    return merit;
  }
}
