/** Addressable MRG32k3a streams, and ways to turn one uniform into a discrete or normal variate. */
@NullMarked
package org.cftprqmc.random;

import org.jspecify.annotations.NullMarked;
