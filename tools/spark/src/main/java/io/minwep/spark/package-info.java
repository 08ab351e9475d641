/** The {@code minwep} data source's function for Spark: see {@link io.minwep.spark.Minwep}. */
@NullMarked
package io.minwep.spark;

import org.jspecify.annotations.NullMarked;
