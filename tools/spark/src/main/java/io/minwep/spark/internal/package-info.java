/** Implements the data source and the SQL function. Not API. */
@NullMarked
package io.minwep.spark.internal;

import org.jspecify.annotations.NullMarked;
