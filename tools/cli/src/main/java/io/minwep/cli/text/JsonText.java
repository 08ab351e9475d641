package io.minwep.cli.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.minwep.cli.input.Column;
import io.minwep.cli.input.Field;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes values as compact JSON. */
final class JsonText {
  private static final JsonFactory FACTORY = new JsonFactory();

  private interface Content {
    void writeTo(JsonGenerator out) throws IOException;
  }

  private JsonText() {}

  /** Writes fields as one object, under the names by which the user chose them. */
  static String object(List<Column> names, List<Field> fields) {
    return write(
        out -> {
          out.writeStartObject();
          for (int i = 0; i < fields.size(); i++) {
            out.writeFieldName(names.get(i).given());
            switch (fields.get(i).kind()) {
              case STRING -> out.writeString(fields.get(i).text());
              case LITERAL, NESTED -> out.writeRawValue(fields.get(i).text());
              case NULL -> out.writeNull();
            }
          }
          out.writeEndObject();
        });
  }

  /** Writes a tree of maps, lists and scalars. */
  static String tree(Object root) {
    return write(out -> writeNode(root, out));
  }

  private static void writeNode(@Nullable Object node, JsonGenerator out) throws IOException {
    switch (node) {
      case null -> out.writeNull();
      case Map<?, ?> map -> {
        out.writeStartObject();
        // A map that has no order of its own is sorted, so that equal input gives equal bytes.
        Map<?, ?> ordered = map instanceof SequencedMap ? map : new TreeMap<Object, Object>(map);
        for (Map.Entry<?, ?> entry : ordered.entrySet()) {
          out.writeFieldName(String.valueOf(entry.getKey()));
          writeNode(entry.getValue(), out);
        }
        out.writeEndObject();
      }
      case List<?> list -> {
        out.writeStartArray();
        for (Object element : list) {
          writeNode(element, out);
        }
        out.writeEndArray();
      }
      default -> {
        Field scalar = NestedFields.toField(node);
        if (scalar.kind() == Field.Kind.STRING) {
          out.writeString(scalar.text());
        } else {
          out.writeRawValue(scalar.text());
        }
      }
    }
  }

  private static String write(Content content) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
