/** Index access that the builder shares with the tools. Not API. */
@NullMarked
package io.minwep.builder.internal;

import org.jspecify.annotations.NullMarked;
