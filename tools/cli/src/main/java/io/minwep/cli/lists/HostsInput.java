package io.minwep.cli.lists;

import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.text.EntryParser;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the names in a hosts file, in lower case, without those that every machine has. */
public final class HostsInput extends LineInput {
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final Pattern LOCAL =
      Pattern.compile(
          "localhost[46]?(\\.localdomain[46]?)?|local|broadcasthost"
              + "|ip(v?6)-(localhost|loopback|localnet|mcastprefix|allnodes|allrouters|allhosts)");

  private final EntryParser parser;

  /** Creates a reader. The request must be for string keys. */
  public HostsInput(Source source, ReadRequest request, ReadReport report) {
    super(source, request, report);
    parser = new EntryParser(request, () -> place(number));
  }

  @Override
  void readLine(String line, EntrySink sink) throws IOException {
    int comment = line.indexOf('#');
    Iterator<String> words =
        SPACES.splitAsStream(comment < 0 ? line : line.substring(0, comment)).iterator();
    String address = words.next();
    // Some lists save space by writing 0 for 0.0.0.0.
    if (!address.equals("0") && !isAddress(address)) {
      throw refuse(
          line,
          "does not start with an address, as a line of a hosts file does; correct it, or for a"
              + " list of bare names pass --type string --trim --comments in place of --format");
    }
    ReadReport.Skip skip = words.hasNext() ? ReadReport.Skip.LOCAL_NAME : ReadReport.Skip.NO_KEY;
    boolean added = false;
    while (words.hasNext()) {
      String word = words.next().toLowerCase(Locale.ROOT);
      String name = word.endsWith(".") ? word.substring(0, word.length() - 1) : word;
      if (!name.isEmpty() && !LOCAL.matcher(name).matches() && !isAddress(name)) {
        sink.add(parser.parseKey(name), number);
        added = true;
      }
    }
    if (!added) {
      report.skip(skip, line);
    }
  }

  private static boolean isAddress(String word) {
    if (word.indexOf(':') < 0) {
      return Addresses.dotted(word) >= 0;
    }
    try {
      int zone = word.indexOf('%');
      return ByteKeys.of(KeyEncoding.IP, zone < 0 ? word : word.substring(0, zone)).length > 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
