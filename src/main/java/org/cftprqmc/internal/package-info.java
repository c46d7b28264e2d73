/** Helpers that several packages share. Nothing under {@code internal} is part of the API. */
@NullMarked
package org.cftprqmc.internal;

import org.jspecify.annotations.NullMarked;
