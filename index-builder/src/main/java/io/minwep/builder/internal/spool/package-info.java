/** Buffers that spill to temporary files, and the rows that pass through them. Not API. */
@NullMarked
package io.minwep.builder.internal.spool;

import org.jspecify.annotations.NullMarked;
