package io.minwep.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.minwep.spark.internal.SqlFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;

/**
 * Filters a table by an index, with no shuffle.
 *
 * <pre>{@code
 * blocked.write().format("minwep").option("key", "id").save(folder);
 * events.filter(Minwep.contains(folder, col("user_id")));
 *
 * Minwep.register(spark);
 * spark.sql("SELECT * FROM events WHERE minwep_contains('/data/blocked', user_id)");
 * }</pre>
 */
public final class Minwep {
  private Minwep() {}

  /**
   * Returns a column that is true if the key is in the folder's index, and null for a null key.
   * This registers the function with the active session, and uses the shards that the folder has
   * when the query is analysed.
   */
  public static Column contains(String folder, Column key) {
    register(SparkSession.active());
    return call_function(SqlFunction.NAME, lit(folder), key);
  }

  /** Adds {@code minwep_contains(folder, key)} to a session's SQL. */
  public static void register(SparkSession spark) {
    SqlFunction.register(spark);
  }
}
