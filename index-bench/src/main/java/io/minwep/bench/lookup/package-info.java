/** Times lookups with JMH, the contenders taking turns within one JVM. */
@NullMarked
package io.minwep.bench.lookup;

import org.jspecify.annotations.NullMarked;
