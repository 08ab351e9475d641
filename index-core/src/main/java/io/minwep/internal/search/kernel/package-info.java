/** Scalar and vector comparisons of a key with a few adjacent keys. Not API. */
@NullMarked
package io.minwep.internal.search.kernel;

import org.jspecify.annotations.NullMarked;
