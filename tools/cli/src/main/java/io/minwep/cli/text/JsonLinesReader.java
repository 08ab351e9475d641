package io.minwep.cli.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.internal.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines: one object on each line. */
final class JsonLinesReader {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_TOKENS = 100_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxTokenCount(MAX_TOKENS)
                  .build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private final LineReader lines;
  private final ReadRequest request;
  private final ReadReport report;

  JsonLinesReader(LineReader lines, ReadRequest request, ReadReport report) {
    this.lines = lines;
    this.request = request;
    this.report = report;
  }

  void read(EntrySink sink) throws IOException {
    EntryParser parser = new EntryParser(request, lines::place);
    NestedFields wanted = new NestedFields(request.columns());
    Comments comments = new Comments(request);
    String firstRecord = null;
    for (String line; (line = lines.peek()) != null; lines.skip()) {
      String text = Unicode.trim(line);
      if (text.isEmpty() || text.startsWith("#") || comments.isStatedComment(text)) {
        report.skip(text.isEmpty() ? ReadReport.Skip.BLANK : ReadReport.Skip.COMMENT, line);
        continue;
      }
      firstRecord = firstRecord == null ? lines.place() : firstRecord;
      Map<String, @Nullable Object> record = parse(text);
      if (request.options().key == null) {
        throw new InputException(
            lines.place(),
            "this is JSON with the fields %s; choose with --key-column"
                .formatted(Texts.quote(String.join(", ", record.keySet()))));
      }
      List<Field> fields = wanted.pick(record);
      if (!parser.isNull(fields.getFirst().text())) {
        parser.send(fields, lines.number(), sink, report);
      } else if (request.options().skipEmpty || record.isEmpty()) {
        report.skip(ReadReport.Skip.NO_KEY, line);
      } else {
        throw new InputException(
            lines.place(),
            "the key %s is missing, empty or null in %s; check the name, or pass --skip-empty to leave such records out"
                .formatted(request.options().key, Texts.quote(text)));
      }
    }
    wanted.checkAllSeen(String.valueOf(firstRecord));
    parser.finish();
  }

  private Map<String, @Nullable Object> parse(String line) throws IOException {
    String problem = "it is not a single object";
    try (JsonParser json = FACTORY.createParser(line)) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Map<String, @Nullable Object> record = object(json);
        if (json.nextToken() == null) {
          return record;
        }
      }
    } catch (StreamConstraintsException e) {
      throw new InputException(
          lines.place(),
          "the record is too large: the limits are %s levels of nesting, %s tokens and 1000 digits in a number; export only the fields needed"
              .formatted(MAX_DEPTH, MAX_TOKENS));
    } catch (JsonProcessingException e) {
      problem = Texts.quote(e.getOriginalMessage().replaceFirst("(?s)(:| \\(start).*", ""));
    }
    throw new InputException(
        lines.place(),
        "%s is not a JSON Lines record (%s); check that the file was not cut short, and write one object on each line, as 'jq -c' does"
            .formatted(Texts.quote(line), problem));
  }

  private static Map<String, @Nullable Object> object(JsonParser json) throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String name = json.currentName();
      json.nextToken();
      fields.put(name, value(json));
    }
    return fields;
  }

  /** Numbers keep their text, so that none is rounded. */
  private static @Nullable Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value(json));
        }
        yield elements;
      }
      case VALUE_NULL -> null;
      case VALUE_STRING -> json.getText();
      default -> new Field(json.getText(), Field.Kind.LITERAL);
    };
  }
}
