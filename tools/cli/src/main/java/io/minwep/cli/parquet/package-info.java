/** Reads keys from Parquet files. */
@NullMarked
package io.minwep.cli.parquet;

import org.jspecify.annotations.NullMarked;
