package io.minwep.cli.text;

import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.internal.ingest.AddressRange;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the fields of one source's rows into entries, whatever the source's format. */
public final class EntryParser {
  private static final Set<String> NULLS =
      Set.of("", "null", "(null)", "<null>", "[null]", "\\n", "na", "n/a", "#n/a", "nan", "none");
  private static final int MAX_NULL_LENGTH = 6;

  final NumberParser numbers;

  private final ReadRequest request;
  private final Supplier<String> place;
  private final KeyParser keys;

  /** Creates a parser. {@code place} describes the current row for error messages. */
  public EntryParser(ReadRequest request, Supplier<String> place) {
    this.request = request;
    this.place = place;
    numbers = new NumberParser(request.options().thousands, place);
    keys = new KeyParser(numbers, place);
    if (request.purpose() == ReadRequest.Purpose.LOOKUP) {
      keys.ruleOutStrings();
    }
  }

  /** Parses a key from the command line, which error messages call {@code place}. */
  public static Entry parseArgument(ReadRequest request, String text, String place)
      throws InputException {
    boolean trims = !request.hasStringKeys() || request.options().trim;
    return new EntryParser(request, () -> place)
        .parseKey(Escapes.undo(trims ? Unicode.trim(text) : text));
  }

  /** Parses a key or a network that has no other fields. */
  public Entry parseKey(String text) throws InputException {
    return parse(text, null, null);
  }

  /**
   * Parses a field for each of {@link ReadRequest#columns}, and sends the entry or skips the row.
   */
  public void send(List<Field> fields, long number, EntrySink sink, ReadReport report)
      throws IOException {
    String key = keyText(fields.getFirst());
    String end = request.end() == null ? null : keyText(fields.get(1));
    List<Field> values = fields.subList(end == null ? 1 : 2, fields.size());
    if (lacksValue(values)) {
      parse(key, end, null); // A malformed key is still an error.
      report.skip(ReadReport.Skip.NO_VALUE, key);
    } else {
      sink.add(parse(key, end, values.isEmpty() ? null : value(values)), number);
    }
  }

  /** Tells whether an integer value is empty and its row may be skipped. Throws if it may not. */
  public boolean lacksValue(List<Field> values) throws InputException {
    if (request.valueType() != ValueType.INTEGER || !isNullWord(values.getFirst().text())) {
      return false;
    }
    if (!request.options().skipEmpty) {
      throw new InputException(
          place.get(),
          "the integer value is empty or null; fill it in, or pass --skip-empty to leave such rows"
              + " out");
    }
    return true;
  }

  /** Parses the value from its column, or makes a JSON object of several. */
  public Value value(List<Field> values) throws InputException {
    if (values.size() > 1) {
      for (Field field : values) {
        keys.valid(field.text());
      }
      return Value.of(JsonText.object(request.values(), values));
    }
    Field field = values.getFirst();
    return switch (request.valueType()) {
      case INTEGER -> Value.of(keys.integer(KeyEncoding.I64, withoutZeroFraction(field), "value"));
      case BYTES -> Value.of(bytes(field.text()));
      default -> Value.of(keys.valid(field.text()));
    };
  }

  /** Tells whether a key field is empty or null. */
  public boolean isNull(String field) {
    return request.hasStringKeys() ? field.isEmpty() : isNullWord(field);
  }

  /** Skips a row whose key is null, if it has no other data or the user allows that. */
  public void skipNull(String field, boolean hasOtherData, ReadReport report)
      throws InputException {
    if (hasOtherData && !request.options().skipEmpty) {
      throw noKey(field, place.get());
    }
    report.skip(
        hasOtherData || !field.isEmpty() ? ReadReport.Skip.NO_KEY : ReadReport.Skip.BLANK, field);
  }

  /** Throws for any ambiguous number that the rest of the source did not resolve. */
  public void finish() throws InputException {
    keys.checkUnambiguous();
  }

  static InputException noKey(String field, String place) {
    return new InputException(
        place,
        "the key is %s, and the row holds other data; fill it in, or pass --skip-empty"
            .formatted(field.isEmpty() ? "empty" : "null"));
  }

  private Entry parse(String text, @Nullable String end, @Nullable Value value)
      throws InputException {
    Entry entry;
    if (request.acceptsNetworks() && isNetwork(text)) {
      entry = network(text, value);
    } else {
      byte[] key = keys.key(request.type(), text);
      entry = new Entry(text, key, end == null ? null : keys.key(request.type(), end), value);
    }
    if (request.purpose() == ReadRequest.Purpose.LOOKUP) {
      finish();
    }
    return entry;
  }

  private String keyText(Field field) throws InputException {
    if (field.kind() == Field.Kind.NESTED) {
      throw keys.refuse(
          field.text(),
          "is an object or an array, not a key",
          "name a field inside it, as in a.b or a.0");
    }
    return request.hasStringKeys() ? field.text() : withoutZeroFraction(field);
  }

  /** In a typed number such as 1.000 the point is certainly not a thousands separator. */
  private static String withoutZeroFraction(Field field) {
    String text = field.text();
    return field.kind() == Field.Kind.LITERAL && text.contains(".")
        ? text.replaceFirst("\\.0+$", "")
        : text;
  }

  private static boolean isNullWord(String field) {
    String text = KeyParser.bare(field);
    return text.length() <= MAX_NULL_LENGTH && NULLS.contains(text.toLowerCase(Locale.ROOT));
  }

  private byte[] bytes(String field) throws InputException {
    try {
      return keys.key(KeyEncoding.HEX, field);
    } catch (InputException e) {
      throw keys.refuse(
          field, "is not hexadecimal", "write a value of bytes as pairs of hex digits");
    }
  }

  private static boolean isNetwork(String text) {
    return text.contains("/") || (text.indexOf('-') > 0 && ParseHints.startsWithAddress(text));
  }

  private Entry network(String text, @Nullable Value value) throws InputException {
    KeyEncoding type = request.type();
    AddressRange range;
    try {
      range =
          AddressRange.parse(
              KeyParser.bare(text),
              request.purpose() == ReadRequest.Purpose.BUILD_MASKING_HOST_BITS);
    } catch (AddressRange.HostBitsException e) {
      throw keys.refuse(
          text,
          "is not a network: " + e.getMessage(),
          "correct it, or pass --mask-host-bits to read it so");
    } catch (IllegalArgumentException e) {
      throw keys.refuse(text, "is not a network", String.valueOf(e.getMessage()));
    }
    if (type == KeyEncoding.IPV4 && !range.isIpv4()) {
      throw keys.refuse(text, "is not an IPv4 network", "for IPv6, build with --type ip");
    }
    keys.ruleOutStrings();
    return new Entry(text, range.firstKey(type), range.lastKey(type), value);
  }
}
