/** Writes bytes to a hidden file, then renames it atomically over the target. Not API. */
@NullMarked
package io.minwep.builder.internal.publish;

import org.jspecify.annotations.NullMarked;
