/** Filters Spark tables by an index: see {@link io.minwep.spark.Minwep}. */
@NullMarked
package io.minwep.spark;

import org.jspecify.annotations.NullMarked;
