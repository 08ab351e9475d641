/** The commands under {@code tools/bench layouts}. */
@NullMarked
package io.minwep.bench.paper;

import org.jspecify.annotations.NullMarked;
