package io.minwep.cli.input;

import io.minwep.ValueType;
import io.minwep.internal.format.KeyEncoding;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of an input.
 *
 * @param type the type of its keys
 * @param options how it is written
 * @param end the column of the ends of ranges
 * @param value the column of values
 * @param valueType the type of those
 * @param building whether this is for a build, which takes networks as keys and acts on nothing
 *     until it has read everything
 */
public record ReadRequest(
    KeyEncoding type,
    InputOptions options,
    @Nullable Column end,
    @Nullable Column value,
    ValueType valueType,
    boolean building) {

  /** Returns the request of a lookup. */
  public static ReadRequest ofKeys(KeyEncoding type, InputOptions options) {
    return new ReadRequest(type, options, null, null, ValueType.NONE, false);
  }

  /** Returns the request that takes the same keys as this, and nothing beside them. */
  public ReadRequest keysOnly() {
    return new ReadRequest(type, options, null, null, ValueType.NONE, building);
  }

  /** Returns the key's column, then those of the end and the value if they are wanted. */
  public List<Column> columns() {
    Column key = Objects.requireNonNullElse(options.key, new Column("1"));
    return Stream.of(key, end, value).filter(Objects::nonNull).toList();
  }

  /** Tells whether nothing has said that there are columns. */
  public boolean isList() {
    return options.key == null
        && end == null
        && value == null
        && options.delimiter == null
        && !options.table;
  }

  /** Tells whether any text is a key, so that none can be known as something else by its look. */
  public boolean hasStringKeys() {
    return type == KeyEncoding.STRING;
  }

  /** Tells whether a key may be a network, as 10.0.0.0/8. */
  public boolean acceptsNetworks() {
    return building && end == null && (type == KeyEncoding.IPV4 || type == KeyEncoding.IP);
  }
}
