package io.minwep.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class ConnectTest extends SparkTest {
  @Test
  void aClientUsesTheFunctionsOfItsServer() {
    assumeSpark4();
    SparkSession server = SPARK.newSession();
    SparkSession.setActiveSession(MockConnectClient.of(server));
    try {
      assertThatThrownBy(() -> Minwep.contains("/ids", col("id")))
          .hasMessageContaining("spark.sql.extensions=" + MinwepExtensions.class.getName());
      Minwep.register(server);
      assertThat(Minwep.get("/ids", col("id")).toString()).startsWith("minwep_get(");
    } finally {
      SparkSession.setActiveSession(SPARK);
    }
  }
}
