/** Every byte offset of an index file, shared by builder and reader. Not API. */
@NullMarked
package io.minwep.internal.format;

import org.jspecify.annotations.NullMarked;
