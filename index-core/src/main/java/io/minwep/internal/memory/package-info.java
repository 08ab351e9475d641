/** Brings a file into memory: mapping, copying, advice and NUMA. Not API. */
@NullMarked
package io.minwep.internal.memory;

import org.jspecify.annotations.NullMarked;
