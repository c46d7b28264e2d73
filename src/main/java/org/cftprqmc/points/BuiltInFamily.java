package org.cftprqmc.points;

import java.util.ServiceLoader;
import org.cftprqmc.Parameters;

/** One of the toolkit's families. They register through {@link ServiceLoader}, as a user's do. */
abstract class BuiltInFamily implements PointFamily {
  private final String name;
  private final Sizes sizes;
  private final String description;

  BuiltInFamily(String name, Sizes sizes, String description) {
    this.name = name;
    this.sizes = sizes;
    this.description = description;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Sizes sizes(Parameters parameters) {
    return sizes;
  }

  @Override
  public String description() {
    return description;
  }
}
