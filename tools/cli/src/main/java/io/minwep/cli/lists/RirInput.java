package io.minwep.cli.lists;

import io.minwep.cli.input.Column;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.text.EntryParser;
import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the delegation statistics of the regional Internet registries:
 *
 * <pre>
 *   version|registry|serial|records|startdate|enddate|UTCoffset     once
 *   registry|*|type|*|count|summary                                 for each type
 *   registry|cc|type|start|value|date|status[|opaque-id]            for each record
 * </pre>
 *
 * A record's value is a number of addresses for IPv4, and a prefix length for IPv6.
 */
public final class RirInput extends LineInput {
  private static final List<String> NAMES =
      List.of("registry", "cc", "type", "start", "value", "date", "status", "opaque-id");
  private static final int REQUIRED_FIELDS = 7;
  private static final Set<String> DELEGATED = Set.of("allocated", "assigned", "legacy");
  private static final Set<String> NOT_DELEGATED =
      Set.of("available", "reserved", "ianapool", "ietf", "unallocated");
  private static final Pattern VERSION_LINE =
      Pattern.compile("\\d[\\d.]*\\|[^|]*\\|[^|]*\\|(\\d{1,18})\\|.*");

  private final EntryParser parser;
  private final List<Integer> valueColumns = new ArrayList<>();
  private long recordsStated;
  private long recordsSeen;

  /** Creates a reader. The request must be for addresses. */
  public RirInput(Source source, ReadRequest request, ReadReport report) throws InputException {
    super(source, request, report);
    parser = new EntryParser(request, () -> place(number));
    for (Column column : request.values()) {
      int index = column.findIn(NAMES, source.name());
      if (index < 0) {
        throw new InputException(
            source.name(),
            "it has no column " + column + "; choose among " + String.join(", ", NAMES));
      }
      valueColumns.add(index);
    }
  }

  @Override
  void readLine(String line, EntrySink sink) throws IOException {
    List<String> fields =
        Stream.of(line.split("\\|", NAMES.size() + 1)).map(String::strip).toList();
    Matcher version = VERSION_LINE.matcher(line);
    if (version.matches()) {
      finish(); // The files of several registries may have been concatenated.
      recordsStated = Long.parseLong(version.group(1));
      recordsSeen = 0;
      report.skip(ReadReport.Skip.HEADING, line);
    } else if (fields.size() > 5 && fields.get(5).equals("summary")) {
      report.skip(ReadReport.Skip.HEADING, line);
    } else if (fields.size() < REQUIRED_FIELDS) {
      throw refuse(
          line,
          "is not registry|cc|type|start|value|date|status; check that the file was not cut short");
    } else {
      recordsSeen++;
      readRecord(line, fields, sink);
    }
  }

  @Override
  void finish() throws InputException {
    if (recordsSeen < recordsStated) {
      throw new InputException(
          source.name(),
          "its version line says %s records, and it has %s; fetch it again, or remove that line from an excerpt"
              .formatted(recordsStated, recordsSeen));
    }
  }

  private void readRecord(String line, List<String> fields, EntrySink sink) throws IOException {
    String type = fields.get(2).toLowerCase(Locale.ROOT);
    String status = fields.get(6).toLowerCase(Locale.ROOT);
    if (type.equals("asn") || (type.equals("ipv6") && request.type() == KeyEncoding.IPV4)) {
      report.skip(ReadReport.Skip.OTHER_TYPE, line);
      return;
    }
    if (NOT_DELEGATED.contains(status)) {
      report.skip(ReadReport.Skip.NOT_DELEGATED, line);
      return;
    }
    if (!DELEGATED.contains(status)) {
      throw refuse(
          line,
          "has the unknown status "
              + Texts.quote(status)
              + "; check that the file was not cut short");
    }
    List<Field> row =
        new ArrayList<>(List.of(Field.of(network(line, type, fields.get(3), fields.get(4)))));
    for (int column : valueColumns) {
      row.add(column < fields.size() ? Field.of(fields.get(column)) : Field.NULL);
    }
    parser.send(row, number, sink, report);
  }

  private String network(String line, String type, String start, String value)
      throws InputException {
    if (type.equals("ipv6")) {
      return start + "/" + value;
    }
    long first = Addresses.dotted(start);
    long count = value.matches("\\d{1,10}") ? Long.parseLong(value) : 0;
    if (!type.equals("ipv4")
        || first < 0
        || count == 0
        || !KeyEncoding.IPV4.holds(first + count - 1)) {
      throw refuse(
          line,
          "is not an asn, ipv4 or ipv6 record with a valid start and size; correct or remove it");
    }
    return start + "-" + KeyEncoding.IPV4.format(first + count - 1);
  }
}
