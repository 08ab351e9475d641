package io.minwep.cli;

import com.google.gson.GsonBuilder;
import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.text.Escapes;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.IndexFile;
import io.minwep.internal.search.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describes an index.",
    footer = "  minwep info ids.mwep --json")
final class InfoCommand implements Callable<Integer> {
  @Parameters(paramLabel = "INDEX", description = "The index file.")
  Path path = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  private final Streams streams;

  InfoCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    VectorModule.load();
    Map<String, Object> facts;
    try (SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults());
        IndexFile file = new IndexFile(path)) {
      facts = describe(new AnyIndex(index), file.header());
    } catch (FormatViolation e) {
      throw new IOException(path + ": " + e.problem(), e);
    }
    if (json) {
      streams.out().line(new GsonBuilder().disableHtmlEscaping().create().toJson(facts));
    } else {
      for (Map.Entry<String, Object> fact : facts.entrySet()) {
        streams
            .out()
            .line(
                "%-16s%s".formatted(fact.getKey(), Escapes.forAnswer(fact.getValue().toString())));
      }
    }
    return Main.OK;
  }

  /** Keys are strings, as many JSON readers would round a 64-bit number. */
  private Map<String, Object> describe(AnyIndex any, Header header) {
    SortedIndex index = any.index();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("file", path.toString());
    facts.put("format", Header.VERSION);
    facts.put("type", index.keyType().toString());
    facts.put("keys", index.size());
    if (index.size() > 0) {
      facts.put("least", ByteKeys.format(any.encoding(), any.keyAt(0)));
      facts.put("greatest", ByteKeys.format(any.encoding(), any.keyAt(index.size() - 1)));
    }
    facts.put("values", index.valueType().toString());
    facts.put("ranges", index.hasRanges());
    facts.put("height", header.shape().height());
    facts.put("bytes", header.fileLength());
    for (Section section : header.sections()) {
      facts.put(section.name() + "Bytes", section.length());
    }
    facts.put("kernel", Kernels.name());
    facts.put("kernelReason", Kernels.reason());
    return facts;
  }
}
