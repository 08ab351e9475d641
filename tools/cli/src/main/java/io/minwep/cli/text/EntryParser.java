package io.minwep.cli.text;

import io.minwep.Value;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Prefix;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes entries of the wanted fields of one source's rows. */
public final class EntryParser {
  private static final Set<String> NULLS =
      Set.of("", "null", "(null)", "<null>", "[null]", "\\n", "na", "n/a", "#n/a", "nan", "none");
  private static final int MAX_NULL_LENGTH = 6;

  final NumberParser numbers;

  private final ReadRequest request;
  private final Supplier<String> place;
  private final KeyParser keys;

  /** Takes what tells the place of the current row. */
  public EntryParser(ReadRequest request, Supplier<String> place) {
    this.request = request;
    this.place = place;
    numbers = new NumberParser(request.options().thousands, place);
    keys = new KeyParser(numbers, place);
  }

  /** Reads a key of the command line, which messages call {@code place}. */
  public static Entry parseArgument(ReadRequest request, String text, String place)
      throws InputException {
    EntryParser parser = new EntryParser(request, () -> place);
    boolean trims = !request.hasStringKeys() || request.options().trim;
    return parser.parse(List.of(Escapes.undo(trims ? Unicode.trim(text) : text)));
  }

  /** Takes a field for each of {@link ReadRequest#columns}. */
  public Entry parse(List<String> fields) throws InputException {
    String text = fields.getFirst();
    Value value = request.value() == null ? null : value(fields.getLast());
    Entry entry;
    if (request.acceptsNetworks() && text.contains("/")) {
      entry = network(text, value);
    } else {
      byte[] key = keys.key(request.type(), text);
      byte[] end = request.end() == null ? null : keys.key(request.type(), fields.get(1));
      entry = new Entry(text, key, end, value);
    }
    if (!request.building()) {
      finish();
    }
    return entry;
  }

  /** Tells whether a field says that there is no key. */
  public boolean isNull(String field) {
    if (request.hasStringKeys()) {
      return field.isEmpty();
    }
    String text = KeyParser.bare(field);
    return text.length() <= MAX_NULL_LENGTH && NULLS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Skips a row whose key is null, if nothing else is lost by that or the user allows it. */
  public void skipNull(String field, boolean hasOtherData, ReadReport report)
      throws InputException {
    if (hasOtherData && !request.options().skipEmpty) {
      throw noKey(field, place.get());
    }
    report.skip(
        hasOtherData || !field.isEmpty() ? ReadReport.Skip.NO_KEY : ReadReport.Skip.BLANK, field);
  }

  /** Refuses what the rest of the source might have made clear, and did not. */
  public void finish() throws InputException {
    numbers.checkUnambiguous();
  }

  static InputException noKey(String field, String place) {
    return new InputException(
        place,
        "the key is %s, and the row holds other data; fill it in, or pass --skip-empty"
            .formatted(field.isEmpty() ? "empty" : "null"));
  }

  private Value value(String field) throws InputException {
    return switch (request.valueType()) {
      case INTEGER -> Value.of(keys.integer(KeyEncoding.I64, field, "value"));
      case BYTES -> Value.of(bytes(field));
      default -> Value.of(keys.valid(field));
    };
  }

  private byte[] bytes(String field) throws InputException {
    try {
      return keys.key(KeyEncoding.HEX, field);
    } catch (InputException e) {
      throw keys.refuse(field, "is no value of bytes", "write pairs of hex digits");
    }
  }

  private Entry network(String text, @Nullable Value value) throws InputException {
    KeyEncoding type = request.type();
    if (type == KeyEncoding.IPV4 && text.contains(":")) {
      throw keys.refuse(text, "is no ipv4 network", "for IPv6, build with --type ip");
    }
    try {
      Prefix network = Prefix.of(KeyEncoding.IP, KeyParser.bare(text));
      return new Entry(text, narrow(network.first()), narrow(network.last()), value);
    } catch (IllegalArgumentException e) {
      throw keys.refuse(text, "is no network", String.valueOf(e.getMessage()));
    }
  }

  private byte[] narrow(byte[] address) {
    long last32 = Integer.toUnsignedLong(ByteBuffer.wrap(address).getInt(Addresses.MAPPING));
    return request.type() == KeyEncoding.IP ? address : KeyEncoding.IPV4.toBytes(last32);
  }
}
