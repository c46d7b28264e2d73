package org.cftprqmc.points;

import org.cftprqmc.internal.Checks;

/** What happens when a point set runs out of coordinates. */
final class Padding {
  private Padding() {}

  /**
   * Classical RQMC, which uses new coordinates at each step, goes on with independent uniforms. The
   * array algorithms need one step's coordinates, or are refused.
   */
  static Points afterLast(PointRequest request, long dimensions, Points points) {
    Checks.require(
        request.dimension() <= dimensions,
        "the chain takes %s uniforms a step, but the point set has too few dimensions: %s%s; use a"
            + " larger set, or korobov",
        request.dimension(),
        dimensions,
        request.ranked() ? " besides the rank" : "");
    if (request.ranked() || dimensions == Long.MAX_VALUE) {
      return points;
    }
    Points independent = new IndependentPoints(request);
    return (step, stream) ->
        (request.firstCoordinate(step + 1) <= dimensions ? points : independent)
            .randomize(step, stream);
  }
}
