package io.minwep.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;
import scala.util.Failure;

/** The data source behind {@code format("minwep")}. */
public final class Source
    implements DataSourceRegister, RelationProvider, CreatableRelationProvider {
  /** Spark calls this. */
  public Source() {}

  @Override
  public String shortName() {
    return "minwep";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    try {
      Folder folder = folder(context, options(parameters));
      return new Relation(context, folder, Snapshot.latest(folder).schema());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> rows) {
    try {
      CaseInsensitiveStringMap options = options(parameters);
      Folder folder = folder(context, options);
      BuildJob build = new BuildJob(folder, options, rows);
      Publication publication = new Publication(folder);
      if (publication.hasData() && mode == SaveMode.ErrorIfExists) {
        // AnalysisException is checked in Java, so Scala's Failure.get() throws it for us.
        Map<String, String> messageParameters = Map.of("outputPath", folder.toString());
        return new Failure<BaseRelation>(
                new AnalysisException(
                    "PATH_ALREADY_EXISTS",
                    scala.collection.immutable.Map.from(
                        CollectionConverters.asScala(messageParameters))))
            .get();
      }
      if (publication.hasIndex() && mode == SaveMode.Append) {
        Snapshot old = Snapshot.latest(folder);
        build.include(new Relation(context, folder, old.schema()), old.manifest());
      }
      if (!publication.hasData() || mode != SaveMode.Ignore) {
        try (publication) {
          publication.publish(build.run(publication.subfolder), mode == SaveMode.Overwrite);
        }
      }
      return new Relation(context, folder, build.schema());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CaseInsensitiveStringMap options(
      scala.collection.immutable.Map<String, String> parameters) {
    return new CaseInsensitiveStringMap(
        CollectionConverters.asJava(
            parameters instanceof CaseInsensitiveMap<String> wrapper
                ? wrapper.originalMap()
                : parameters));
  }

  private static Folder folder(SQLContext context, CaseInsensitiveStringMap options)
      throws IOException {
    String path = options.getOrDefault("path", "");
    if (path.isEmpty()) {
      throw new InvalidInputException("minwep", "no folder was named; pass one to save or load");
    }
    return new Folder(context.sparkSession(), path, options.asCaseSensitiveMap());
  }
}
