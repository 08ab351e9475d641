/** Decodes consecutive keys a block at a time, for cursors and streams. Not API. */
@NullMarked
package io.minwep.internal.scan;

import org.jspecify.annotations.NullMarked;
