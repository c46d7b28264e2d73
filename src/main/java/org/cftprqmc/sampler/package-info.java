/**
 * One draw at a time: coupling from the past, its read-once form, Fill's algorithm, and plain MCMC.
 */
@NullMarked
package org.cftprqmc.sampler;

import org.jspecify.annotations.NullMarked;
