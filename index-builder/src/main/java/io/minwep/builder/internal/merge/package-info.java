/** Union, intersection and difference of existing indexes. Not API. */
@NullMarked
package io.minwep.builder.internal.merge;

import org.jspecify.annotations.NullMarked;
