package io.minwep.spark.internal;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import scala.collection.immutable.Map;

/**
 * The data source behind {@code format("minwep")}.
 *
 * <p>Spark loads every registered source to find any one, so a class that cannot load would break
 * Parquet too. This one is therefore compiled for Java 8, and loads no other until it is used.
 */
public final class Source
    implements DataSourceRegister, RelationProvider, CreatableRelationProvider {
  /** Spark calls this. */
  public Source() {}

  @Override
  public String shortName() {
    return "minwep";
  }

  @Override
  public BaseRelation createRelation(SQLContext context, Map<String, String> parameters) {
    checkJava();
    return Relations.read(context, parameters);
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, SaveMode mode, Map<String, String> parameters, Dataset<Row> rows) {
    checkJava();
    return Relations.write(context, mode, parameters, rows);
  }

  private static void checkJava() {
    String version = System.getProperty("java.specification.version");
    if (Double.parseDouble(version) < 17) {
      throw new UnsupportedOperationException(
          "minwep: Spark is running on Java " + version + "; run it on Java 17 or later");
    }
  }
}
