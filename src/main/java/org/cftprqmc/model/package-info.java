/**
 * Ready models: matrices, event systems, the clamped walk, the Ising model and queueing networks.
 */
@NullMarked
package org.cftprqmc.model;

import org.jspecify.annotations.NullMarked;
