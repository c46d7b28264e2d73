package org.cftprqmc.internal;

/** Binary search for inversion. */
public final class Search {
  private Search() {}

  /** The first index in [from, to) whose value is at least {@code key}, or {@code to}. */
  public static int firstAtLeast(double[] sorted, int from, int to, double key) {
    int low = from;
    int length = to - from;
    if (length == 0) {
      return to;
    }
    // Keys are random, so a branch on them would be mispredicted half the time.
    while (length > 1) {
      int half = length >>> 1;
      low += half & -exceeds(key, sorted[low + half - 1]);
      length -= half;
    }
    return low + exceeds(key, sorted[low]);
  }

  /** 1 if {@code a > b}, else 0, without a branch. */
  public static int exceeds(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a) >>> 63);
  }
}
