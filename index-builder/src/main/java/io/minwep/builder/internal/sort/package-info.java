/** External merge sort of keys and rows, within a memory budget. Not API. */
@NullMarked
package io.minwep.builder.internal.sort;

import org.jspecify.annotations.NullMarked;
