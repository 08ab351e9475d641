package io.minwep.spark.internal;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.objects.Invoke;
import org.apache.spark.sql.types.DataType;
import scala.collection.immutable.Nil$;

/**
 * Creates Catalyst's {@link Invoke}, which calls a Java method from generated code. Its constructor
 * takes different classes of sequence in Scala 2.12 and 2.13, so it is found by reflection.
 */
final class Invocation {
  private static final int PARAMETERS = 8;

  private Invocation() {}

  /** Returns an expression that calls a deterministic method, or is null for a null argument. */
  static Expression of(
      Object target, String method, Expression argument, DataType result, boolean mayReturnNull) {
    try {
      Constructor<?> constructor =
          Arrays.stream(Invoke.class.getConstructors())
              .filter(it -> it.getParameterCount() == PARAMETERS)
              .findFirst()
              .orElseThrow(NoSuchMethodException::new);
      return (Expression)
          constructor.newInstance(
              Literal.fromObject(target),
              method,
              result,
              Nil$.MODULE$.$colon$colon(argument),
              /* methodInputTypes */ Nil$.MODULE$, /* propagateNull */
              true,
              mayReturnNull, /* isDeterministic */
              true);
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedOperationException(
          "minwep: its functions do not support this build of Spark; use Apache Spark 3.5 or 4, or"
              + " join with the index",
          e);
    }
  }
}
