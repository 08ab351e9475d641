package io.minwep.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.Function1;
import scala.Option;
import scala.collection.Seq;

/** Resolves the SQL function {@code minwep_contains(folder, key)} to a Catalyst expression. */
public final class SqlFunction {
  /** Its name in SQL. */
  public static final String NAME = "minwep_contains";

  private SqlFunction() {}

  /**
   * Returns the builder that Spark's registry takes. Its argument is a different class of sequence
   * in Scala 2.12 and 2.13, so the compiled code must name neither.
   */
  public static <S> Function1<S, Expression> builder() {
    return arguments -> call((Seq<?>) arguments);
  }

  /** Adds the function to a session that lacks it. */
  public static void register(SparkSession spark) {
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    if (!isIn(registry)) {
      registry.createOrReplaceTempFunction(NAME, builder(), "java_udf");
    }
  }

  /** Versions of Spark qualify a name differently, and list the names in different classes. */
  private static boolean isIn(FunctionRegistry registry) {
    try {
      Seq<?> names = (Seq<?>) FunctionRegistry.class.getMethod("listFunction").invoke(registry);
      return names.exists(name -> ((FunctionIdentifier) name).funcName().equals(NAME));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Spark's functions cannot be listed", e);
    }
  }

  private static Expression call(Seq<?> sequence) {
    List<Expression> arguments =
        IntStream.range(0, sequence.size()).mapToObj(i -> (Expression) sequence.apply(i)).toList();
    if (arguments.size() != 2
        || !arguments.get(0).foldable()
        || !(arguments.get(0).eval(InternalRow.empty()) instanceof UTF8String path)) {
      throw new InvalidInputException(
          NAME, "it takes a constant path and a key, as in " + NAME + "('/data/ids', id)");
    }
    Snapshot snapshot;
    try {
      snapshot = Snapshot.latest(new Folder(SparkSession.active(), path.toString(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ColumnType type = snapshot.schema().key().type();
    DataType given = arguments.get(1).dataType();
    boolean fits =
        type.keyType.isBytes()
            ? ColumnType.of(given).equals(Optional.of(type))
            : given instanceof IntegralType;
    if (!fits && !(given instanceof NullType)) {
      throw new InvalidInputException(
          snapshot.folder,
          "its keys are "
              + type
              + ", and "
              + NAME
              + " was given "
              + given.simpleString()
              + "; cast the column");
    }
    if (given instanceof StringType
        && !given.equals(DataTypes.StringType)
        && given.simpleString().contains("collate")) {
      throw new InvalidInputException(
          snapshot.folder,
          "its keys are compared byte by byte, and %s was given %s; pass collate(column, 'UTF8_BINARY'), and to ignore case, apply lower() to both the keys and the column"
              .formatted(NAME, given.simpleString()));
    }
    return Invocation.of(
        new Lookup(snapshot),
        type.keyType.isBytes() ? "containsBytes" : "contains",
        new Cast(arguments.get(1), type.inShuffle(), Option.empty()),
        DataTypes.BooleanType,
        false);
  }
}
