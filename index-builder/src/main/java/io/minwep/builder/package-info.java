/** Sorted keys in, index file out. Start at {@link io.minwep.builder.IndexBuilder}. */
@NullMarked
package io.minwep.builder;

import org.jspecify.annotations.NullMarked;
