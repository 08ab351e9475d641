/** Turns measurements into tables and a plot. */
@NullMarked
package io.minwep.bench.report;

import org.jspecify.annotations.NullMarked;
