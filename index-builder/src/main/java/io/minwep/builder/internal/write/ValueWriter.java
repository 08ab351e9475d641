package io.minwep.builder.internal.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.minwep.ValueType;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.ValueEncoding;
import io.minwep.internal.format.ValueEncoding.Form;
import java.io.IOException;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Writes the values section in its smallest encoding: numbers, strings or a dictionary. */
final class ValueWriter {
  /** Limits heap use. Once the dictionary is full, values outside it are not deduplicated. */
  private static final long DICTIONARY_BYTES = 24 << 20;

  private static final int ENTRY_BYTES = 104;
  private static final int LONGEST_DECIMAL = 20;

  private final StringSpool values;
  private final LongSummaryStatistics all = new LongSummaryStatistics();
  private final LongSummaryStatistics distinct = new LongSummaryStatistics();
  private final LongSummaryStatistics decimals = new LongSummaryStatistics();
  private final Map<String, Long> dictionary = new HashMap<>();
  private long dictionaryBytes;

  private interface Visitor {
    void visit(byte[] value, long number, boolean isNew) throws IOException;
  }

  private ValueWriter(StringSpool values) {
    this.values = values;
  }

  static Section write(ChunkWriter out, ValueType type, StringSpool values, boolean packed)
      throws IOException {
    SectionWriter section = new SectionWriter(out);
    Form form = put(section, type, values, packed);
    return section.finish(Section.VALUES, false, ValueEncoding.of(type, form).code());
  }

  /** Writes the columns of the smallest form, and returns which that is. */
  static Form put(SectionWriter section, ValueType type, StringSpool values, boolean packed)
      throws IOException {
    Form form = Form.NUMBERS;
    if (type == ValueType.INTEGER) {
      section.putNumbers(sink -> values.forEach(value -> sink.add(ByteKeys.head(value))), packed);
    } else {
      ValueWriter writer = new ValueWriter(values);
      values.forEach(writer::collectStatistics);
      form = writer.shortestForm(type);
      writer.put(form, section, packed);
    }
    return form;
  }

  private void collectStatistics(byte[] value) {
    String text = text(value);
    if (decimals.getCount() == all.getCount() && value.length <= LONGEST_DECIMAL) {
      countIfDecimal(text);
    }
    all.accept(value.length);
    if (!dictionary.containsKey(text)) {
      dictionaryBytes += ENTRY_BYTES + value.length;
      if (dictionaryBytes <= DICTIONARY_BYTES) {
        dictionary.put(text, distinct.getCount());
      }
      distinct.accept(value.length);
    }
  }

  /** Text may be stored as a number only if formatting that number gives back the same text. */
  private void countIfDecimal(String text) {
    try {
      long number = Long.parseLong(text);
      if (Long.toString(number).equals(text)) {
        decimals.accept(number);
      }
    } catch (NumberFormatException e) {
      // Not a number, so the whole column stays text.
    }
  }

  private Form shortestForm(ValueType type) {
    long count = all.getCount();
    if (count == 0) {
      return Form.STRINGS;
    }
    long plain = SectionWriter.lengthOf(all);
    long repeated =
        Long.BYTES
            + ColumnLayout.length(count, ColumnLayout.bitsFor(distinct.getCount() - 1))
            + SectionWriter.lengthOf(distinct);
    long numeric =
        type == ValueType.TEXT && decimals.getCount() == count
            ? ColumnLayout.length(
                count, ColumnLayout.bitsFor(decimals.getMax() - decimals.getMin()))
            : Long.MAX_VALUE;
    if (numeric < Math.min(plain, repeated)) {
      return Form.NUMBERS;
    }
    return repeated < plain ? Form.DICTIONARY : Form.STRINGS;
  }

  private void put(Form form, SectionWriter section, boolean packed) throws IOException {
    switch (form) {
      case NUMBERS ->
          section.putNumbers(
              sink -> values.forEach(v -> sink.add(Long.parseLong(text(v)))), packed);
      case STRINGS -> section.putStrings(values);
      case DICTIONARY -> {
        section.room(Long.BYTES).putLong(distinct.getCount());
        section.putNumbers(sink -> visit((value, number, isNew) -> sink.add(number)), packed);
        section.putStrings(
            sink ->
                visit(
                    (value, number, isNew) -> {
                      if (isNew) {
                        sink.add(value);
                      }
                    }));
      }
    }
  }

  private void visit(Visitor visitor) throws IOException {
    long[] next = {0};
    values.forEach(
        value -> {
          long number = dictionary.getOrDefault(text(value), next[0]);
          visitor.visit(value, number, number == next[0]);
          next[0] = Math.max(next[0], number + 1);
        });
  }

  private static String text(byte[] value) {
    return new String(value, ISO_8859_1);
  }
}
