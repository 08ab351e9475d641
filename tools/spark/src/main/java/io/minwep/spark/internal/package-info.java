/** The data source and the function, as Spark loads them. Not for other callers. */
@NullMarked
package io.minwep.spark.internal;

import org.jspecify.annotations.NullMarked;
