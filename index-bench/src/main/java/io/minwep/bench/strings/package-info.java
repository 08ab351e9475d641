/** Times lookups of byte keys, with the contenders taking turns in one JVM. */
@NullMarked
package io.minwep.bench.strings;

import org.jspecify.annotations.NullMarked;
