package org.cftprqmc.random;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cftprqmc.internal.Search;

/** Inverts a distribution function by binary search over the indices of positive probability. */
final class InversionSampler implements DiscreteSampler {
  private final int[] support;
  private final double[] cumulative;

  InversionSampler(double[] probabilities) {
    support = IntStream.range(0, probabilities.length).filter(i -> probabilities[i] > 0).toArray();
    cumulative = new double[support.length];
    double sum = 0;
    for (int k = 0; k < support.length; k++) {
      sum += probabilities[support[k]];
      cumulative[k] = Math.min(sum, 1);
    }
    cumulative[support.length - 1] = 1;
  }

  @Override
  public int sample(double u) {
    return support[Search.firstAtLeast(cumulative, 0, support.length - 1, u)];
  }

  @Override
  public double[] cuts() {
    return Arrays.copyOf(cumulative, support.length - 1);
  }

  /** Where u lies within the interval that holds it, from 0 to 1. */
  double remainder(double u) {
    int k = Search.firstAtLeast(cumulative, 0, support.length - 1, u);
    double low = k == 0 ? 0 : cumulative[k - 1];
    return (u - low) / (cumulative[k] - low);
  }

  /** Maps the values {@code inner} gives for each index into that index's interval. */
  DoubleStream embed(IntFunction<double[]> inner) {
    return IntStream.range(0, support.length)
        .boxed()
        .flatMapToDouble(
            k -> {
              double low = k == 0 ? 0 : cumulative[k - 1];
              return Arrays.stream(inner.apply(support[k]))
                  .map(v -> low + v * (cumulative[k] - low));
            });
  }
}
