/** The {@code cftp} command: arguments, messages and exit codes. Not part of the library's API. */
@NullMarked
package org.cftprqmc.cli;

import org.jspecify.annotations.NullMarked;
