/** The writers of each part of the file. Not API. */
@NullMarked
package io.minwep.builder.internal;

import org.jspecify.annotations.NullMarked;
