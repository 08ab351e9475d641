package io.minwep.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.util.Failure;

/** Reads and writes for {@code Source}. */
final class Relations {
  private Relations() {}

  static BaseRelation read(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    try {
      Folder folder = folder(context, options(parameters));
      return new Relation(context, folder, Snapshot.latest(folder).schema());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static BaseRelation write(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> rows) {
    try {
      CaseInsensitiveStringMap options = options(parameters);
      Folder folder = folder(context, options);
      BuildJob build = new BuildJob(folder, options, rows);
      Publication publication = new Publication(folder, build.settings.keepPrevious);
      if (publication.hasData() && mode == SaveMode.ErrorIfExists) {
        // AnalysisException is checked in Java, so Scala's Failure.get() throws it for us.

        return new Failure<BaseRelation>(
                new AnalysisException(
                    "PATH_ALREADY_EXISTS",
                    new scala.collection.immutable.Map.Map1<>("outputPath", folder.toString())))
            .get();
      }
      if (publication.hasIndex() && mode == SaveMode.Append) {
        Snapshot old = Snapshot.latest(folder);
        build.include(new Relation(context, folder, old.schema()).uncached(), old.manifest());
      }
      if (!publication.hasData() || mode != SaveMode.Ignore) {
        try (publication) {
          publication.publish(build.run(publication.subfolder));
        }
      }
      return new Relation(context, folder, build.schema());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CaseInsensitiveStringMap options(
      scala.collection.immutable.Map<String, String> parameters) {
    // Scala 2.12 and 2.13 have no converter in common.
    Iterator<Tuple2<String, String>> entries =
        (parameters instanceof CaseInsensitiveMap<String> wrapper
                ? wrapper.originalMap()
                : parameters)
            .iterator();
    Map<String, String> options = new HashMap<>();
    while (entries.hasNext()) {
      Tuple2<String, String> entry = entries.next();
      options.put(entry._1(), entry._2());
    }
    return new CaseInsensitiveStringMap(options);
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
