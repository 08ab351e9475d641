package io.minwep.cli.text;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.internal.Texts;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks fields out of records that are trees of maps and lists. {@code country.iso_code} names a
 * field within a map, and {@code subdivisions.0} an element of a list.
 */
public final class NestedFields {
  private final List<Column> columns;
  private final Set<Column> unseen;
  private @Nullable String example;

  /** Takes the fields to pick. */
  public NestedFields(List<Column> columns) {
    this.columns = columns;
    unseen = new LinkedHashSet<>(columns);
  }

  /** Returns a field for each column. One that the record lacks is null. */
  public List<Field> pick(Object record) {
    List<Field> fields = new ArrayList<>(columns.size());
    for (Column column : columns) {
      Field field = find(record, column.given());
      if (field != null) {
        unseen.remove(column);
      }
      fields.add(field == null ? Field.NULL : field);
    }
    if (example == null) {
      example = toField(record).text();
    }
    return fields;
  }

  /** Throws if no record so far had one of the fields, whose name is then probably misspelt. */
  public void checkAllSeen(String place) throws InputException {
    if (example != null && !unseen.isEmpty()) {
      throw new InputException(
          place,
          "no record has the field %s; choose among those of %s"
              .formatted(unseen.iterator().next(), Texts.quote(example)));
    }
  }

  /** Converts a node of a tree, or a typed cell. Bytes become hex, and maps and lists JSON. */
  public static Field toField(@Nullable Object node) {
    return switch (node) {
      case null -> Field.NULL;
      case Field field -> field;
      case Map<?, ?> _, List<?> _ -> new Field(JsonText.tree(node), Field.Kind.NESTED);
      case byte[] bytes -> Field.of(HexFormat.of().formatHex(bytes));
      case Number number when Double.isFinite(number.doubleValue()) ->
          new Field(number.toString(), Field.Kind.LITERAL);
      case Boolean flag -> new Field(flag.toString(), Field.Kind.LITERAL);
      default -> Field.of(node.toString());
    };
  }

  /** A name may itself contain dots, so each dot is tried as the end of the first name. */
  private static @Nullable Field find(@Nullable Object node, String path) {
    Object whole = child(node, path);
    if (whole != null) {
      return toField(whole);
    }
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      Object child = child(node, path.substring(0, dot));
      Field found = child == null ? null : find(child, path.substring(dot + 1));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable Object child(@Nullable Object node, String name) {
    if (node instanceof List<?> list && name.matches("\\d{1,9}")) {
      int index = Integer.parseInt(name);
      return index < list.size() ? Objects.requireNonNullElse(list.get(index), Field.NULL) : null;
    }
    return node instanceof Map<?, ?> map && map.containsKey(name)
        ? Objects.requireNonNullElse(map.get(name), Field.NULL)
        : null;
  }
}
