package io.minwep.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringStartsWith;
import org.jspecify.annotations.Nullable;

/**
 * Tests a range of keys against a query's pushed-down filters. Keys are encoded as in {@link
 * Shard}.
 */
interface KeyFilter extends Serializable {
  KeyFilter ANY = (least, greatest) -> true;

  /** Returns false only if no key in the inclusive range can pass the filters. */
  boolean mayMatch(byte[] least, byte[] greatest);

  static KeyFilter allOf(Schema.Field key, Filter... filters) {
    KeyFilter[] parts =
        Arrays.stream(filters).map(filter -> of(key, filter)).toArray(KeyFilter[]::new);
    return (least, greatest) ->
        Arrays.stream(parts).allMatch(part -> part.mayMatch(least, greatest));
  }

  private static KeyFilter of(Schema.Field key, Filter filter) {
    if (filter instanceof And and) {
      return allOf(key, and.left(), and.right());
    }
    if (filter instanceof Or or) {
      KeyFilter left = of(key, or.left());
      KeyFilter right = of(key, or.right());
      return (least, greatest) -> left.mayMatch(least, greatest) || right.mayMatch(least, greatest);
    }
    if (!List.of(key.name(), Schema.quote(key.name())).containsAll(List.of(filter.references()))) {
      return ANY;
    }
    ColumnType type = key.type();
    if (filter instanceof EqualTo it) {
      return oneOf(type, it.value());
    }
    if (filter instanceof EqualNullSafe it) {
      return oneOf(type, it.value());
    }
    if (filter instanceof In it) {
      return oneOf(type, it.values());
    }
    if (filter instanceof GreaterThan it) {
      return withBound(
          type, it.value(), bound -> (least, greatest) -> compare(greatest, bound) > 0);
    }
    if (filter instanceof GreaterThanOrEqual it) {
      return withBound(
          type, it.value(), bound -> (least, greatest) -> compare(greatest, bound) >= 0);
    }
    if (filter instanceof LessThan it) {
      return withBound(type, it.value(), bound -> (least, greatest) -> compare(least, bound) < 0);
    }
    if (filter instanceof LessThanOrEqual it) {
      return withBound(type, it.value(), bound -> (least, greatest) -> compare(least, bound) <= 0);
    }
    return filter instanceof StringStartsWith it
        ? withBound(type, it.value(), KeyFilter::startingWith)
        : ANY;
  }

  private static KeyFilter oneOf(ColumnType type, @Nullable Object... literals) {
    TreeSet<byte[]> keys = new TreeSet<>((Comparator<byte[]> & Serializable) KeyFilter::compare);
    for (Object literal : literals) {
      Optional<byte[]> key = bytes(type, literal);
      if (key.isEmpty() && literal != null) {
        return ANY;
      }
      key.ifPresent(keys::add);
    }
    return (least, greatest) -> !keys.subSet(least, true, greatest, true).isEmpty();
  }

  private static KeyFilter startingWith(byte[] prefix) {
    return (least, greatest) ->
        compare(greatest, prefix) >= 0
            && compare(Arrays.copyOf(least, Math.min(least.length, prefix.length)), prefix) <= 0;
  }

  private static KeyFilter withBound(
      ColumnType type, @Nullable Object literal, Function<byte[], KeyFilter> filter) {
    return bytes(type, literal).map(filter).orElse(ANY);
  }

  /** Encodes a literal. Returns empty for text with U+FFFD, which may stand for invalid UTF-8. */
  private static Optional<byte[]> bytes(ColumnType type, @Nullable Object literal) {
    if (literal instanceof Number number) {
      return Optional.of(type.encoding().toBytes(number.longValue()));
    }
    if (literal instanceof String text && text.indexOf('\ufffd') < 0) {
      return Optional.of(text.getBytes(UTF_8));
    }
    return literal instanceof byte[] bytes ? Optional.of(bytes) : Optional.empty();
  }

  private static int compare(byte[] a, byte[] b) {
    return Arrays.compareUnsigned(a, b);
  }
}
