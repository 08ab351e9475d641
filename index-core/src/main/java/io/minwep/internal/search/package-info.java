/** The search kernels. Not API. */
@NullMarked
package io.minwep.internal.search;

import org.jspecify.annotations.NullMarked;
