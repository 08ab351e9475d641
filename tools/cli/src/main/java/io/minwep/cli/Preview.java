package io.minwep.cli;

import io.minwep.cli.input.Entry;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.Source;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the start of each input, and prints how it was read. */
final class Preview {
  private static final int MAX_INPUTS = 5;
  private static final int ENTRIES_READ = 10_000;
  private static final int ENTRIES_SHOWN = 10;

  /** Stops a reader early. */
  private static final class Enough extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final BuildInputs inputs;
  private final Output out;
  private final List<String> rows = new ArrayList<>();
  private int entries;

  Preview(BuildInputs inputs, Output out) {
    this.inputs = inputs;
    this.out = out;
  }

  void print() throws IOException {
    for (BuildInputs.Part part : inputs.parts.stream().limit(MAX_INPUTS).toList()) {
      print(part);
    }
    if (inputs.parts.size() > MAX_INPUTS) {
      line("not shown", ReadReport.count(inputs.parts.size() - MAX_INPUTS, "more file"));
    }
  }

  /** Prints what was found before an error too, since that usually explains the error. */
  private void print(BuildInputs.Part part) throws IOException {
    ReadReport report = new ReadReport();
    Source source = part.source();
    rows.clear();
    entries = 0;
    String extent = "up to the error";
    try {
      inputs.open(part, report).read((entry, _) -> add(entry));
      extent = "the whole source";
    } catch (Enough e) {
      extent = "only the start of the source";
    } finally {
      line("source", source == null ? part.path().toString() : source.name());
      line("compression", source == null ? "none" : source.compression().orElse("none"));
      line("type", inputs.request.type().toString());
      line("values", inputs.request.valueType().toString());
      for (Map.Entry<String, String> detail : report.details()) {
        line(detail.getKey(), detail.getValue());
      }
      line("read", ReadReport.count(entries, "key") + ", " + extent);
      for (String row : rows) {
        line("key", row);
      }
      out.flush();
    }
  }

  private void add(Entry entry) throws Enough {
    if (entries == ENTRIES_READ) {
      throw new Enough();
    }
    if (++entries <= ENTRIES_SHOWN) {
      rows.add(
          show(entry.key())
              + (entry.end() == null ? "" : " to " + show(entry.end()))
              + (entry.value() == null ? "" : " = " + Texts.quote(entry.value().asText())));
    }
  }

  private String show(byte[] key) {
    String text = ByteKeys.format(inputs.request.type(), key);
    return inputs.request.hasStringKeys() ? Texts.quote(text) : text;
  }

  private void line(String name, String value) throws IOException {
    out.line("%-16s%s".formatted(name, value));
  }
}
