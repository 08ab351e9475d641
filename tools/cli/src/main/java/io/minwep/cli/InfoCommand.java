package io.minwep.cli;

import com.google.gson.GsonBuilder;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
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
    description = "Describes an index from its header.",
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
    try (IndexFile file = new IndexFile(path)) {
      facts = describe(file.header());
    } catch (FormatViolation e) {
      throw new IOException(path + ": " + e.problem(), e);
    }
    if (json) {
      streams.out().line(new GsonBuilder().disableHtmlEscaping().create().toJson(facts));
    } else {
      for (Map.Entry<String, Object> fact : facts.entrySet()) {
        streams.out().line("%-14s%s".formatted(fact.getKey(), fact.getValue()));
      }
    }
    return Main.OK;
  }

  /** Keys are strings, as many JSON readers would round a 64-bit number. */
  private Map<String, Object> describe(Header header) {
    KeyEncoding encoding = header.encoding();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("file", path.toString());
    facts.put("format", Header.VERSION);
    facts.put("type", encoding.toString());
    facts.put("keys", header.keys());
    if (header.keys() > 0) {
      facts.put("least", encoding.format(encoding.decode(header.least())));
      facts.put("greatest", encoding.format(encoding.decode(header.greatest())));
    }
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
