/** Experiment, chain and point files, and result folders. A refusal names the file and the line. */
@NullMarked
package org.cftprqmc.internal.io;

import org.jspecify.annotations.NullMarked;
