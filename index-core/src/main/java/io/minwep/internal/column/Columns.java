package io.minwep.internal.column;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.format.ValueEncoding.Form;
import io.minwep.internal.search.bytes.SearchKey;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a file keeps beside its keys, by a rank that the caller has checked: where ranges end,
 * and values. The caller also knows which of them the file has.
 */
public class Columns {
  private final @Nullable NumberColumn spans;
  private final @Nullable StringColumn ends;
  private final @Nullable NumberColumn numbers;
  private final @Nullable StringColumn strings;

  /** Starts with no column, for a subclass that finds its values elsewhere. */
  protected Columns() {
    spans = null;
    ends = null;
    numbers = null;
    strings = null;
  }

  /** Finds the columns of a file. */
  public Columns(MemorySegment file, Header header) {
    long keys = header.keys();
    boolean bytes = header.encoding().isBytes();
    MemorySegment ranges = header.section(Section.ENDS).map(s -> s.in(file)).orElse(null);
    spans = ranges == null || bytes ? null : NumberColumn.at(ranges, keys);
    ends = ranges == null || !bytes ? null : StringColumn.at(ranges, keys);

    MemorySegment values = header.section(Section.VALUES).map(s -> s.in(file)).orElse(null);
    Form form = header.values().map(ValueEncoding::form).orElse(null);
    if (values != null && form == Form.DICTIONARY) {
      numbers = NumberColumn.at(values.asSlice(Long.BYTES), keys);
      strings =
          StringColumn.at(
              values.asSlice(Long.BYTES + numbers.bytes().byteSize()),
              BranchFree.longAt(values, 0));
    } else {
      numbers = values != null && form == Form.NUMBERS ? NumberColumn.at(values, keys) : null;
      strings = values != null && form == Form.STRINGS ? StringColumn.at(values, keys) : null;
    }
  }

  /** Returns how far a range of integers ends from its start, unsigned. */
  public long span(long rank) {
    return spans == null ? 0 : spans.get(rank);
  }

  /** Returns the last key of a range of byte keys. */
  public byte[] end(long rank) {
    return requireNonNull(ends).get(rank);
  }

  /** Tells whether a range of byte keys ends at or after a key. */
  public boolean reaches(long rank, SearchKey key) {
    return ends != null && ends.compare(rank, key) >= 0;
  }

  /** Returns a value that is an integer. */
  public long number(long rank) {
    return requireNonNull(numbers).get(rank);
  }

  /** Returns a value that is text or bytes. */
  public byte[] string(long rank) {
    if (strings == null) {
      return Long.toString(number(rank)).getBytes(US_ASCII);
    }
    return strings.get(numbers == null ? rank : numbers.get(rank));
  }
}
