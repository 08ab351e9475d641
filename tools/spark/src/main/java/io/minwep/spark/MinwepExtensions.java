package io.minwep.spark;

import io.minwep.spark.internal.SqlFunction;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Tuple3;
import scala.runtime.BoxedUnit;

/**
 * Registers {@code minwep_contains} in every session, including Python and SQL ones.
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
    String usage = "_FUNC_(folder, key) - Tells whether a minwep index holds the key.";
    ExpressionInfo info =
        new ExpressionInfo(
            SqlFunction.class.getName(),
            null,
            SqlFunction.NAME,
            usage,
            "",
            "",
            "",
            "",
            "",
            "",
            "java_udf");
    extensions.injectFunction(
        new Tuple3<>(new FunctionIdentifier(SqlFunction.NAME), info, SqlFunction.builder()));
    return BoxedUnit.UNIT;
  }
}
