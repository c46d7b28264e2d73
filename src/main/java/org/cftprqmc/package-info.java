/**
 * Steady-state means of Markov chains by exact sampling and array randomized quasi-Monte Carlo.
 *
 * <p>Start at {@link org.cftprqmc.estimator.Estimators} for means and at {@link
 * org.cftprqmc.sampler.Samplers} for single draws. Bad arguments raise {@link
 * IllegalArgumentException} with the cause and a remedy. The packages {@code internal} and {@code
 * cli} implement the command line and are not part of the library's API.
 */
@NullMarked
package org.cftprqmc;

import org.jspecify.annotations.NullMarked;
