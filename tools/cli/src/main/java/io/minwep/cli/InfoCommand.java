package io.minwep.cli;

import static java.util.stream.Collectors.joining;

import com.google.gson.GsonBuilder;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.InputException;
import io.minwep.cli.text.Escapes;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.Shard;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "info",
    description = "Describes an index.",
    footer = "  minwep info ids.mwep --json")
final class InfoCommand implements Callable<Integer> {
  @Mixin IndexPath file = new IndexPath();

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
    try (SortedIndex index = file.open()) {
      facts = describe(new AnyIndex(index));
    }
    if (json) {
      streams.out().line(new GsonBuilder().disableHtmlEscaping().create().toJson(facts));
    } else {
      for (Map.Entry<String, Object> fact : facts.entrySet()) {
        for (String text : lines(fact.getValue())) {
          streams.out().line("%-16s%s".formatted(fact.getKey(), text));
        }
      }
    }
    return Main.OK;
  }

  /** Keys are strings, as many JSON readers would round a 64-bit number. */
  private Map<String, Object> describe(AnyIndex any) throws IOException {
    SortedIndex index = any.index();
    Map<String, Object> facts = new LinkedHashMap<>();
    List<Header> headers = headers();
    facts.put("file", file.path.toString());
    facts.put("format", headers.stream().mapToInt(Header::version).max().orElse(1));
    facts.put("type", index.keyType().toString());
    facts.put("keys", index.size());
    if (index.size() > 0) {
      facts.put("least", ByteKeys.format(any.encoding(), any.keyAt(0)));
      facts.put("greatest", ByteKeys.format(any.encoding(), any.keyAt(index.size() - 1)));
    }
    facts.put("values", index.valueType().toString());
    facts.put("ranges", index.hasRanges());
    facts.put("bytes", file.bytes());
    Manifest manifest = file.manifest().orElse(null);
    facts.putAll(
        manifest == null
            ? describeFile(headers.getFirst())
            : Map.of("shards", describeShards(manifest)));
    facts.put("kernel", index.kernel().value());
    facts.put("kernelReason", index.kernel().reason());
    facts.put("profile", index.profile().toString());
    facts.put("meta", index.metadata());
    facts.put("bytesPerKey", bytesPerKey(headers));
    return facts;
  }

  private List<Header> headers() throws IOException {
    List<Header> headers = new ArrayList<>();
    for (Path path : file.files()) {
      try (IndexFile opened = new IndexFile(path)) {
        headers.add(opened.header());
      } catch (FormatViolation e) {
        throw new InputException(path.toString(), e.problem());
      }
    }
    return headers;
  }

  private static Map<String, Object> describeFile(Header header) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("height", header.shape().height());
    for (Section section : header.sections()) {
      facts.put(fieldName(section) + "Bytes", section.length());
    }
    return facts;
  }

  /** Returns each section's share, then that of the headers and padding, and then the total. */
  private static Map<String, BigDecimal> bytesPerKey(List<Header> headers) {
    Map<String, Long> parts = new LinkedHashMap<>();
    for (Header header : headers) {
      header.sections().forEach(it -> parts.merge(fieldName(it), it.length(), Long::sum));
    }
    long total = headers.stream().mapToLong(Header::fileLength).sum();
    parts.put("header", total - parts.values().stream().mapToLong(Long::longValue).sum());
    parts.put("total", total);
    BigDecimal keys = BigDecimal.valueOf(headers.stream().mapToLong(Header::keys).sum());
    Map<String, BigDecimal> shares = new LinkedHashMap<>();
    if (keys.signum() > 0) {
      parts.forEach(
          (name, bytes) ->
              shares.put(name, BigDecimal.valueOf(bytes).divide(keys, 3, RoundingMode.HALF_UP)));
    }
    return shares;
  }

  /** Turns "page-table" into "pageTable", as the other fields are spelled. */
  private static String fieldName(Section section) {
    return Pattern.compile("-([a-z])")
        .matcher(section.name())
        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  private static List<Map<String, Object>> describeShards(Manifest manifest) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Shard shard : manifest.shards()) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("number", rows.size());
      row.put("file", shard.file());
      row.put("keys", shard.keys());
      row.put("least", ByteKeys.format(manifest.encoding(), shard.least()));
      row.put("greatest", ByteKeys.format(manifest.encoding(), shard.greatest()));
      rows.add(row);
    }
    return rows;
  }

  /** Returns a line for each shard of a list, for each entry of a map, or for any other fact. */
  private static List<String> lines(Object fact) {
    return switch (fact) {
      case List<?> rows -> rows.stream().map(row -> cells((Map<?, ?>) row)).toList();
      case Map<?, ?> entries ->
          entries.entrySet().stream().map(e -> cell(e.getKey() + "=" + e.getValue())).toList();
      default -> List.of(cell(fact));
    };
  }

  private static String cells(Map<?, ?> row) {
    return row.values().stream().map(InfoCommand::cell).collect(joining("\t"));
  }

  private static String cell(Object value) {
    return Escapes.forAnswer(value.toString());
  }
}
