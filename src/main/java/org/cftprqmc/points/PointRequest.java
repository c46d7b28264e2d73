package org.cftprqmc.points;

import org.cftprqmc.Parameters;

/**
 * What an estimator needs of a point set.
 *
 * @param n the number of points
 * @param dimension the uniforms that one step of the chain consumes
 * @param ranked true for the array algorithms, where point i moves the meta-chain of rank i; false
 *     for classical RQMC, where it always moves meta-chain i and each step should use new
 *     coordinates
 * @param parameters the user's settings
 */
public record PointRequest(int n, int dimension, boolean ranked, Parameters parameters) {
  /** The first coordinate that {@code step} uses of a set with many. */
  long firstCoordinate(int step) {
    return ranked ? 0 : (long) step * dimension;
  }
}
