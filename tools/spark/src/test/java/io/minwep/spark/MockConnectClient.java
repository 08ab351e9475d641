package io.minwep.spark;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.classic.Catalog;
import org.apache.spark.sql.internal.SessionState;

/** Makes sessions that, like a Spark Connect client, have a catalog but no state. */
final class MockConnectClient {
  private MockConnectClient() {}

  @SuppressWarnings("unchecked") // Spark's class overrides generic methods with raw ones.
  static SparkSession of(SparkSession server) {
    return new org.apache.spark.sql.classic.SparkSession(server.sparkContext()) {
      @Override
      public SessionState sessionState() {
        throw new UnsupportedOperationException("sessionState");
      }

      @Override
      public Catalog catalog() {
        return (Catalog) server.catalog();
      }
    };
  }
}
