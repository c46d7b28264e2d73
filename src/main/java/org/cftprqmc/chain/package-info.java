/**
 * What a model must offer.
 *
 * <p>A chain moves by X' = &phi;(X, U), with U a vector of uniforms. A <em>meta-chain</em> is all
 * starting states driven by the same uniforms; it has <em>coalesced</em> when they have all met. To
 * add a model, implement {@link org.cftprqmc.chain.MonotoneChain}, or build a finite one with
 * {@code org.cftprqmc.model}.
 */
@NullMarked
package org.cftprqmc.chain;

import org.jspecify.annotations.NullMarked;
