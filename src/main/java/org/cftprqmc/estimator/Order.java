package org.cftprqmc.estimator;

/** What the sort does with ties, and with meta-chains that have coalesced. */
public enum Order {
  /** Equal meta-chains are neighbours; in the backward phase the coalesced ones leave. */
  REFINED,
  /** Ties keep their order, and the coalesced stay until all are done, as in Sanvido (2006). */
  THESIS
}
