/** Turns measurements into tables and plots. */
@NullMarked
package io.minwep.bench.report;

import org.jspecify.annotations.NullMarked;
