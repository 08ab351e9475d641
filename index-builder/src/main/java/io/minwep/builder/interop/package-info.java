/** The adapter for Chronicle Bytes, which needs that library only when it is used. */
@NullMarked
package io.minwep.builder.interop;

import org.jspecify.annotations.NullMarked;
