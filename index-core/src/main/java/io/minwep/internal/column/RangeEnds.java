package io.minwep.internal.column;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads where an index's ranges end. The caller has checked the rank. */
public final class RangeEnds {
  /** For an index with no ranges. */
  public static final RangeEnds NONE = new RangeEnds(null, null);

  private final @Nullable NumberColumn spans;
  private final @Nullable StringColumn lastKeys;

  private RangeEnds(@Nullable NumberColumn spans, @Nullable StringColumn lastKeys) {
    this.spans = spans;
    this.lastKeys = lastKeys;
  }

  /** Finds the ends section of a file, if it has one. */
  public static RangeEnds of(Region file, Header header) {
    Region ends = header.section(Section.ENDS).map(section -> section.in(file)).orElse(null);
    if (ends == null) {
      return NONE;
    }
    return header.encoding().isBytes()
        ? new RangeEnds(null, StringColumn.at(ends, header.keys()))
        : new RangeEnds(NumberColumn.at(ends, header.keys()), null);
  }

  /** Returns an integer range's last key minus its first, unsigned; 0 for a single key. */
  public long span(long rank) {
    return spans == null ? 0 : spans.get(rank);
  }

  /** Returns the last key of each range, in an index that has ranges of byte keys. */
  public StringColumn lastKeys() {
    return Objects.requireNonNull(lastKeys);
  }
}
