package io.minwep.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.objects.Invoke;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Resolves the SQL function {@code minwep_contains(folder, key)} to a Catalyst expression. */
public final class Contains {
  /** Its name in SQL. */
  public static final String NAME = "minwep_contains";

  private Contains() {}

  /** Returns an expression that supports whole-stage codegen, so an integer key is never boxed. */
  public static Expression call(Seq<Expression> arguments) {
    if (arguments.size() != 2
        || !arguments.head().foldable()
        || !(arguments.head().eval(InternalRow.empty()) instanceof UTF8String path)) {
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
    DataType given = arguments.last().dataType();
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
    return new Invoke(
        Literal.fromObject(new Membership(snapshot)),
        type.keyType.isBytes() ? "containsBytes" : "contains",
        DataTypes.BooleanType,
        seq(List.of(new Cast(arguments.last(), type.inShuffle(), Option.empty()))),
        seq(List.of()),
        /* propagateNull= */ true,
        /* returnNullable= */ false,
        /* isDeterministic= */ true);
  }

  private static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toSeq();
  }
}
