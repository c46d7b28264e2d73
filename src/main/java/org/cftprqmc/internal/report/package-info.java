/** Tables and charts, drawn from results alone. Users' text stays text in every format. */
@NullMarked
package org.cftprqmc.internal.report;

import org.jspecify.annotations.NullMarked;
