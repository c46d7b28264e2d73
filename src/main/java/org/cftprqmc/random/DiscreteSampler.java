package org.cftprqmc.random;

import java.util.List;
import org.cftprqmc.internal.Checks;
import org.cftprqmc.internal.Sums;

/** Turns one uniform into an index with given probabilities. Implementations are immutable. */
public interface DiscreteSampler {
  /** The index for {@code u} in [0, 1]; never one of probability zero. */
  int sample(double u);

  /** The values of u, in increasing order, between which {@link #sample} is constant. */
  double[] cuts();

  /** Inversion: the least j whose cumulative weight reaches u. Monotone in u; O(log k). */
  static DiscreteSampler inversion(double... weights) {
    return new InversionSampler(probabilities(weights));
  }

  /** Walker's alias method, reusing the uniform's fractional part. Not monotone in u; O(1). */
  static DiscreteSampler alias(double... weights) {
    return new AliasSampler(probabilities(weights));
  }

  /** A mixture: u picks a component by inversion and, rescaled, drives that component. */
  static DiscreteSampler composition(double[] weights, List<DiscreteSampler> components) {
    Checks.require(
        weights.length == components.size(),
        "a mixture has %s weights for %s components; give one each",
        weights.length,
        components.size());
    return new CompositionSampler(new InversionSampler(probabilities(weights)), components);
  }

  private static double[] probabilities(double[] weights) {
    for (double weight : weights) {
      Checks.require(
          weight >= 0 && Double.isFinite(weight), "a weight is %s; it must be 0 or more", weight);
    }
    Checks.requirePositive("the sum of the weights", Sums.of(weights));
    return Sums.normalized(weights);
  }
}
