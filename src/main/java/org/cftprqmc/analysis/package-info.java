/** Exact answers for finite chains, and diagnostics for the output of ordinary MCMC. */
@NullMarked
package org.cftprqmc.analysis;

import org.jspecify.annotations.NullMarked;
