/**
 * Unbiased estimators of a steady-state mean, on n meta-chains at a time (Sanvido, 2006).
 *
 * <p>Each step randomizes a point set afresh, moves the meta-chain of rank i with point i, and
 * sorts the meta-chains. A point is uniform given all that came before it, so each meta-chain alone
 * sees independent uniforms and ends in an exact draw. Together, neighbours in the sort get evenly
 * spread uniforms, which is where the variance goes.
 *
 * <p>Start at {@link org.cftprqmc.estimator.Estimators}.
 */
@NullMarked
package org.cftprqmc.estimator;

import org.jspecify.annotations.NullMarked;
