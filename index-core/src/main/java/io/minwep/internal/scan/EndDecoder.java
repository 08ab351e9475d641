package io.minwep.internal.scan;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/** Copies the last keys of ranges out of the ends section, where byte keys are stored whole. */
final class EndDecoder implements Decoder {
  private final StringColumn ends;

  EndDecoder(Region file, Header header) {
    ends =
        StringColumn.at(header.section(Section.ENDS).orElseThrow().in(file), false, header.keys());
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    int count = (int) (to - from);
    for (int i = 0; i < count; i++) {
      block.starts[i + 1] =
          block.starts[i] + Objects.checkIndex(ends.length(from + i), ByteKeys.MAX_LENGTH + 1);
    }
    int length = block.starts[count];
    ends.bytes().copyTo(ends.offset(from), block.reserve(length), 0, length);
    block.setRanks(from, count);
  }
}
