/**
 * Studies: an experiment becomes cells, cells become replications, and replications become rows of
 * results. Nothing here reads or writes a file.
 */
@NullMarked
package org.cftprqmc.internal.experiment;

import org.jspecify.annotations.NullMarked;
