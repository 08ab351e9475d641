package io.minwep.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import scala.Function1;
import scala.Option;
import scala.Tuple3;
import scala.collection.Seq;

/** The SQL functions, each of which takes a path and a key, and resolves to a {@link Lookup}. */
public enum SqlFunction {
  CONTAINS("minwep_contains", "Tells whether a minwep index holds the key."),
  GET("minwep_get", "Returns the key's value in a minwep index, or null.");

  private static final String SOURCE = "java_udf";

  private final String sqlName;
  private final String summary;

  SqlFunction(String sqlName, String summary) {
    this.sqlName = sqlName;
    this.summary = summary;
  }

  /** Adds the function to every session that is made with these extensions. */
  public void inject(SparkSessionExtensions extensions) {
    String usage = "_FUNC_(path, key) - " + summary;
    ExpressionInfo info =
        new ExpressionInfo(
            SqlFunction.class.getName(), null, sqlName, usage, "", "", "", "", "", "", SOURCE);
    extensions.injectFunction(new Tuple3<>(new FunctionIdentifier(sqlName), info, builder()));
  }

  /** Adds the function to a session that lacks it. */
  public void register(SparkSession spark) {
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    if (!isIn(registry)) {
      registry.createOrReplaceTempFunction(sqlName, builder(), SOURCE);
    }
  }

  /** Versions of Spark qualify a name differently, and list the names in different classes. */
  private boolean isIn(FunctionRegistry registry) {
    try {
      Seq<?> names = (Seq<?>) FunctionRegistry.class.getMethod("listFunction").invoke(registry);
      return names.exists(name -> ((FunctionIdentifier) name).funcName().equals(sqlName));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Spark's functions cannot be listed", e);
    }
  }

  /**
   * Returns the builder that Spark's registry takes. Its argument is a different class of sequence
   * in Scala 2.12 and 2.13, so the compiled code must name neither.
   */
  private <S> Function1<S, Expression> builder() {
    return arguments -> call((Seq<?>) arguments);
  }

  private Expression call(Seq<?> arguments) {
    if (arguments.size() != 2
        || !(arguments.apply(0) instanceof Expression constant && constant.foldable())
        || !(constant.eval(InternalRow.empty()) instanceof UTF8String path)) {
      throw new InvalidInputException(
          sqlName, "it takes a constant path and a key, as in " + sqlName + "('/data/ids', id)");
    }
    IndexVersion index;
    try {
      index = IndexVersion.of(new Folder(SparkSession.active(), path.toString(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Expression key = (Expression) arguments.apply(1);
    KeyForm form = KeyForm.of(index, sqlName, key.dataType());
    ColumnType value = this == GET ? valueType(index) : null;
    return Invocation.of(
        new Lookup(index, value),
        form.method,
        new Cast(key, form.type, Option.empty()),
        value == null ? DataTypes.BooleanType : value.inSpark(),
        /* mayReturnNull= */ value != null);
  }

  private static ColumnType valueType(IndexVersion index) {
    return Schema.valueOf(index.manifest())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    index.folder,
                    "the index has no values; use minwep_contains, or build it with values"));
  }
}
