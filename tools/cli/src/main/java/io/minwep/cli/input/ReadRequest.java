package io.minwep.cli.input;

import io.minwep.ValueType;
import io.minwep.internal.format.KeyEncoding;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to read from an input, and how.
 *
 * @param type the key type
 * @param options how the input is written
 * @param end the column that holds the last key of each range
 * @param values the columns of the value; several are stored as one JSON object
 * @param valueType the value type
 * @param purpose whether this is for a build or a lookup
 */
public record ReadRequest(
    KeyEncoding type,
    InputOptions options,
    @Nullable Column end,
    List<Column> values,
    ValueType valueType,
    Purpose purpose) {

  /** A build accepts networks, and may resolve an ambiguous key by later rows. A lookup cannot. */
  public enum Purpose {
    LOOKUP,
    BUILD,
    BUILD_MASKING_HOST_BITS
  }

  /** Returns the request for a lookup. */
  public static ReadRequest ofKeys(KeyEncoding type, InputOptions options) {
    return new ReadRequest(type, options, null, List.of(), ValueType.NONE, Purpose.LOOKUP);
  }

  /** Returns this request without its end and value columns. */
  public ReadRequest keysOnly() {
    return new ReadRequest(type, options, null, List.of(), ValueType.NONE, purpose);
  }

  /** Returns the key's column, then those of the end and the values, if any. */
  public List<Column> columns() {
    Column key = Objects.requireNonNullElse(options.key, new Column("1"));
    return Stream.concat(Stream.of(key, end).filter(Objects::nonNull), values.stream()).toList();
  }

  /** Tells whether any option names a column. */
  public boolean choosesColumns() {
    return options.key != null || end != null || !values.isEmpty();
  }

  /** Tells whether the input is a plain list: no option says that it has columns. */
  public boolean isList() {
    return !choosesColumns() && options.delimiter == null && !options.table;
  }

  /** Tells whether keys are strings. Any text is then a key, so titles cannot be recognised. */
  public boolean hasStringKeys() {
    return type == KeyEncoding.STRING;
  }

  /** Tells whether keys are IP addresses. */
  public boolean hasAddressKeys() {
    return type == KeyEncoding.IPV4 || type == KeyEncoding.IP;
  }

  /** Tells whether a key may be a network or a range, such as 10.0.0.0/8. */
  public boolean acceptsNetworks() {
    return purpose != Purpose.LOOKUP && end == null && hasAddressKeys();
  }
}
