package io.minwep.spark;

import io.minwep.spark.internal.SqlFunction;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import scala.runtime.BoxedUnit;

/**
 * Registers {@code minwep_contains} and {@code minwep_get} in every session, including Python and
 * SQL ones.
 *
 * <pre>{@code
 * spark-submit --conf spark.sql.extensions=io.minwep.spark.MinwepExtensions ...
 * }</pre>
 */
public final class MinwepExtensions implements SparkSessionExtensionsProvider {
  /** Spark calls this. */
  public MinwepExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    for (SqlFunction function : SqlFunction.values()) {
      function.inject(extensions);
    }
    return BoxedUnit.UNIT;
  }
}
