/** Times lookups with JMH, with the contenders taking turns in each forked JVM. */
@NullMarked
package io.minwep.bench.lookup;

import org.jspecify.annotations.NullMarked;
