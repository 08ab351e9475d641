/** The blocks of consecutive keys that cursors and streams read. Not API. */
@NullMarked
package io.minwep.internal.scan;

import org.jspecify.annotations.NullMarked;
