/** Temporary files, and sorting through them. Not API. */
@NullMarked
package io.minwep.builder.internal.scratch;

import org.jspecify.annotations.NullMarked;
