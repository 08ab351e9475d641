/** Mapping files, and advice to the operating system. Not API. */
@NullMarked
package io.minwep.internal.memory;

import org.jspecify.annotations.NullMarked;
