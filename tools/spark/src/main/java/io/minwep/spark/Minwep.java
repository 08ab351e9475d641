package io.minwep.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.minwep.spark.internal.SqlFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;

/**
 * Filters or enriches a table by an index, with no shuffle.
 *
 * <pre>{@code
 * blocked.write().format("minwep").option("key", "id").save(folder);
 * events.filter(Minwep.contains(folder, col("user_id")));
 * logs.withColumn("country", Minwep.get("/data/countries.mwep", col("address")));
 *
 * Minwep.register(spark);
 * spark.sql("SELECT * FROM events WHERE minwep_contains('/data/blocked', user_id)");
 * }</pre>
 *
 * <p>A path names a folder of shards or an index file. A query uses the index that is there when it
 * is analysed. {@link #contains} and {@link #get} register the functions with the active session.
 */
public final class Minwep {
  private Minwep() {}

  /** Returns a column that is true if the index holds the key, and null for a null key. */
  public static Column contains(String path, Column key) {
    return call("minwep_contains", path, key);
  }

  /** Returns a column of the key's value, which is null if the key is absent or null. */
  public static Column get(String path, Column key) {
    return call("minwep_get", path, key);
  }

  /**
   * Adds {@code minwep_contains(path, key)} and {@code minwep_get(path, key)} to a session's SQL. A
   * Spark Connect client cannot add them, so there this only checks that the server has {@link
   * MinwepExtensions}.
   */
  public static void register(SparkSession spark) {
    if (!isConnectClient(spark)) {
      for (SqlFunction function : SqlFunction.values()) {
        function.register(spark);
      }
    } else if (!spark.catalog().functionExists("minwep_contains")) {
      throw new UnsupportedOperationException(
          "minwep: the Spark Connect server lacks the functions; start it with minwep-spark.jar and"
              + " spark.sql.extensions=io.minwep.spark.MinwepExtensions");
    }
  }

  /** Spark 4's client refuses the call, and Spark 3.5's has no such method. */
  private static boolean isConnectClient(SparkSession spark) {
    try {
      return spark.sessionState() == null;
    } catch (UnsupportedOperationException | NoSuchMethodError e) {
      return true;
    }
  }

  private static Column call(String function, String path, Column key) {
    register(SparkSession.active());
    return call_function(function, lit(path), key);
  }
}
