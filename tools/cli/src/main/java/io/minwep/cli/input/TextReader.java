package io.minwep.cli.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a key from each line that is not blank. */
public final class TextReader implements KeyReader {
  private final Lines lines;
  private final KeyParser parser;
  private final String[] texts = new String[BLOCK];
  private final long[] numbers = new long[BLOCK];

  /** Waits until the keys before it have been delivered. */
  private @Nullable InputException mistake;

  /** Opens a source. */
  public TextReader(Source source, KeyParser parser) throws IOException {
    this.lines = new Lines(source);
    this.parser = parser;
  }

  @Override
  public int read(long[] keys) throws IOException {
    int count = 0;
    while (count < BLOCK && mistake == null) {
      String line = lines.poll();
      if (line == null) {
        if (count > 0 || !lines.fill()) {
          break;
        }
        continue;
      }
      String text = KeyParser.trim(line);
      if (!text.isEmpty()) {
        try {
          keys[count] = parser.parse(text);
          texts[count] = text;
          numbers[count++] = lines.number();
        } catch (KeyParser.NoKey e) {
          mistake = e.at(lines.place(lines.number()));
        }
      }
    }
    if (count == 0 && mistake != null) {
      throw mistake;
    }
    return count;
  }

  /** Returns a key of the last block as it was written, less its padding. */
  public String text(int index) {
    return texts[index];
  }

  @Override
  public String place(int index) {
    return lines.place(numbers[index]);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
