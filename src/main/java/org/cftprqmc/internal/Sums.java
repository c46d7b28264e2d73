package org.cftprqmc.internal;

import java.util.Arrays;

/**
 * Compensated sums. A stream's own sum would not do: its last bits differ between Java versions.
 */
public final class Sums {
  private Sums() {}

  /** The sum, by Neumaier's method. */
  public static double of(double... terms) {
    double sum = 0;
    double lost = 0;
    for (double term : terms) {
      double next = sum + term;
      lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
      sum = next;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }

  /** The mean; exactly their value if the terms are all equal. */
  public static double mean(double... terms) {
    return terms[0]
        + of(Arrays.stream(terms).map(term -> term - terms[0]).toArray()) / terms.length;
  }

  /** The weights divided by their sum. */
  public static double[] normalized(double... weights) {
    double total = of(weights);
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
