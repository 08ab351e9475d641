package io.minwep.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.Profile;
import io.minwep.Value;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.Duplicates;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.SortedIndexBuilder;
import io.minwep.builder.internal.publish.ShardFile;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * The task that streams sorted rows into an index file, and returns its manifest line. An empty
 * partition produces no file and no line.
 *
 * @param folder the index's folder
 * @param subfolder the job's subfolder, in which each task attempt writes its own file
 * @param schema the columns, cast to {@link ColumnType#inShuffle}
 * @param duplicates how to handle equal keys
 * @param profile the profile of the file
 */
record ShardWriter(
    Folder folder, String subfolder, Schema schema, Duplicates duplicates, Profile profile)
    implements FlatMapFunction<Iterator<InternalRow>, String> {

  @Override
  public Iterator<String> call(Iterator<InternalRow> rows) throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    TaskContext task = TaskContext.get();
    String name =
        String.format(
            Locale.ROOT,
            "%s/part-%05d-%d.mwep",
            subfolder,
            task.partitionId(),
            task.taskAttemptId());
    try (LocalTempFolder temp = new LocalTempFolder()) {
      Optional<Path> mounted = folder.mounted(name).map(File::toPath);
      Path path = mounted.orElse(temp.path.resolve("shard"));
      Files.createDirectories(path.resolveSibling(""));
      build(rows, path, temp.path);
      if (mounted.isEmpty()) {
        try (InputStream bytes = Files.newInputStream(path)) {
          folder.write(name, bytes);
        }
      }
      if (task.isInterrupted()) {
        // The task was cancelled, and the driver may already have cleaned up.
        folder.delete(name);
        throw new TaskKilledException();
      }
      return List.of(ShardFile.describe(path, name).toString()).iterator();
    }
  }

  private void build(Iterator<InternalRow> rows, Path path, Path temp) throws IOException {
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(schema.key().type().keyType)
            .withValueType(schema.valueType())
            .withDuplicates(duplicates)
            .withProfile(profile)
            .withTempFolder(temp);
    try (SortedIndexBuilder builder = SortedIndexBuilder.createAny(path, options)) {
      while (rows.hasNext()) {
        add(builder, rows.next());
      }
      builder.finish();
    } catch (RejectedKeyException e) {
      String remedy =
          switch (e.reason()) {
            case DUPLICATE, CONFLICT ->
                "remove one, or set the option duplicates to first, last or keep";
            case MALFORMED -> "mend it, or cast the column to binary";
            default -> e.remedy();
          };
      throw new InvalidInputException(
          folder,
          "a key in " + Texts.quote(schema.key().name()) + " " + e.problem() + "; " + remedy);
    }
  }

  private void add(SortedIndexBuilder builder, InternalRow row) throws IOException {
    if (row.isNullAt(0)) {
      throw new InvalidInputException(
          folder,
          "a key in "
              + Texts.quote(schema.key().name())
              + " is null; filter out such rows, or fill them in");
    }
    Schema.Field field = schema.value();
    Value value = field == null ? null : value(field, row);
    if (builder instanceof IndexBuilder integers) {
      if (value == null) {
        integers.add(row.getLong(0));
      } else {
        integers.add(row.getLong(0), value);
      }
    } else if (value == null) {
      ((BytesIndexBuilder) builder).add(row.getBinary(0));
    } else {
      ((BytesIndexBuilder) builder).add(row.getBinary(0), value);
    }
  }

  private Value value(Schema.Field field, InternalRow row) {
    if (row.isNullAt(1)) {
      throw invalidValue(field, row, "is null; filter out such rows, or fill them in");
    }
    if (field.type() == ColumnType.STRING && !ByteKeys.isUtf8(row.getBinary(1))) {
      throw invalidValue(field, row, "is not valid UTF-8; mend it, or cast the column to binary");
    }
    return switch (field.type()) {
      case BIGINT, INT -> Value.of(row.getLong(1));
      case STRING -> Value.of(new String(row.getBinary(1), UTF_8));
      case BINARY -> Value.of(row.getBinary(1));
    };
  }

  private InvalidInputException invalidValue(Schema.Field field, InternalRow row, String problem) {
    KeyEncoding type = schema.key().type().encoding();
    String key =
        type.isBytes() ? ByteKeys.format(type, row.getBinary(0)) : type.format(row.getLong(0));
    return new InvalidInputException(
        folder,
        "the value in %s for the key %s %s"
            .formatted(Texts.quote(field.name()), Texts.quote(key), problem));
  }
}
