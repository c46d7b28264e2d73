package org.cftprqmc.points;

import org.cftprqmc.Parameters;

/**
 * A named recipe for point sets. Implement it to add your own, and give it a public constructor
 * without arguments so that {@link java.util.ServiceLoader} or its class name can find it.
 */
public interface PointFamily {
  /** The name used in experiment files and on the command line. */
  String name();

  /**
   * Makes the points for one replication, so the result need not be thread-safe. Read every
   * parameter here, and take all randomness from the stream given to {@link Points#randomize}.
   */
  Points create(PointRequest request);

  /** The numbers of points that this family serves. */
  default Sizes sizes(Parameters parameters) {
    return Sizes.any();
  }

  /** One line for {@code cftp points list}. */
  default String description() {
    return "";
  }
}
