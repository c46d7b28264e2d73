package org.cftprqmc.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A mixture driven by one uniform. */
final class CompositionSampler implements DiscreteSampler {
  private final InversionSampler choice;
  private final List<DiscreteSampler> components;

  CompositionSampler(InversionSampler choice, List<DiscreteSampler> components) {
    this.choice = choice;
    this.components = List.copyOf(components);
  }

  @Override
  public int sample(double u) {
    return components.get(choice.sample(u)).sample(choice.remainder(u));
  }

  @Override
  public double[] cuts() {
    DoubleStream inner = choice.embed(i -> components.get(i).cuts());
    return DoubleStream.concat(Arrays.stream(choice.cuts()), inner).sorted().distinct().toArray();
  }
}
