/** Writes and merges index files. Start at {@link io.minwep.builder.IndexBuilder}. */
@NullMarked
package io.minwep.builder;

import org.jspecify.annotations.NullMarked;
