package org.cftprqmc.points;

import java.util.function.Function;
import org.cftprqmc.Parameters;

/** A family made by {@link Generators}. */
record GeneratorFamily(String name, Sizes served, Function<PointRequest, Points> maker)
    implements PointFamily {
  @Override
  public Points create(PointRequest request) {
    return maker.apply(request);
  }

  @Override
  public Sizes sizes(Parameters parameters) {
    return served;
  }
}
