package org.cftprqmc.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pieces that increasing cuts make of the unit interval. */
public final class Intervals {
  private Intervals() {}

  /** The lower end of a piece; piece {@code cuts.length + 1} starts at 1. */
  public static double start(double[] cuts, int piece) {
    return piece == 0 ? 0 : piece > cuts.length ? 1 : cuts[piece - 1];
  }

  /** The length of a piece. */
  public static double length(double[] cuts, int piece) {
    return start(cuts, piece + 1) - start(cuts, piece);
  }

  /** One uniform inside each piece. */
  public static double[] midpoints(double[] cuts) {
    return IntStream.rangeClosed(0, cuts.length)
        .mapToDouble(k -> (start(cuts, k) + start(cuts, k + 1)) / 2)
        .toArray();
  }

  /** The distinct values strictly between 0 and 1, in increasing order. */
  public static double[] cuts(DoubleStream values) {
    double[] sorted = values.filter(cut -> cut > 0 && cut < 1).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] > sorted[k - 1])
        .mapToDouble(k -> sorted[k])
        .toArray();
  }
}
