/** Encodes sorted keys and rows as the sections of an index file. Not API. */
@NullMarked
package io.minwep.builder.internal.write;

import org.jspecify.annotations.NullMarked;
