/** Reads what is stored by rank: values and the ends of ranges. Not API. */
@NullMarked
package io.minwep.internal.column;

import org.jspecify.annotations.NullMarked;
