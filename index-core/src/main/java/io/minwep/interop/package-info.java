/** Adapters for Agrona and Chronicle Bytes. Each needs its library only when it is used. */
@NullMarked
package io.minwep.interop;

import org.jspecify.annotations.NullMarked;
