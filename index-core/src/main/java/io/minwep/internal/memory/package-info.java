/** The one seam to the platform: regions of bytes, advice and NUMA. Not API. */
@NullMarked
package io.minwep.internal.memory;

import org.jspecify.annotations.NullMarked;
