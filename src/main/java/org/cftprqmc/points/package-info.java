/**
 * Point sets: n dependent uniform vectors for each step of n meta-chains.
 *
 * <p>The estimators are unbiased when each point, taken alone, is uniform on the unit cube given
 * all earlier steps. They gain variance when the pairs (rank, point) cover the cube evenly: the
 * rank is an implicit first coordinate, so no coordinate that moves a chain may be rank / n.
 *
 * <p>A {@link org.cftprqmc.points.PointFamily} makes {@link org.cftprqmc.points.Points} of a
 * requested size, which yield one {@link org.cftprqmc.points.Randomization} a step. {@link
 * org.cftprqmc.points.PointCheck} tests a family.
 */
@NullMarked
package org.cftprqmc.points;

import org.jspecify.annotations.NullMarked;
