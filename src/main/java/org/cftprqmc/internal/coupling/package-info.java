/** What samplers and estimators share: drawing moves, the pilot run and read-once blocks. */
@NullMarked
package org.cftprqmc.internal.coupling;

import org.jspecify.annotations.NullMarked;
