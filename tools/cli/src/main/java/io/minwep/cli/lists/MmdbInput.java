package io.minwep.cli.lists;

import com.maxmind.db.CHMCache;
import com.maxmind.db.DatabaseRecord;
import com.maxmind.db.Network;
import com.maxmind.db.Networks;
import com.maxmind.db.Reader;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.internal.ingest.AddressRange;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.input.Source;
import io.minwep.cli.text.EntryParser;
import io.minwep.cli.text.NestedFields;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Inet4Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Reads the networks of a MaxMind DB file. The aliases through which such a file also serves IPv4
 * under 6to4 and Teredo addresses are left out.
 */
public final class MmdbInput implements Input {
  private static final int IPV4_OFFSET_BITS = Addresses.MAPPING * Byte.SIZE;

  private final Source source;
  private final ReadRequest request;
  private final ReadReport report;
  private final EntryParser parser;
  private final NestedFields wanted;
  private long number;

  /**
   * Creates a reader. The request must be for addresses; with no column, the value is the record.
   */
  public MmdbInput(Source source, ReadRequest request, ReadReport report) {
    this.source = source;
    this.request = request;
    this.report = report;
    parser = new EntryParser(request, () -> place(number));
    wanted = new NestedFields(request.values());
  }

  @Override
  public void read(EntrySink sink) throws IOException {
    if (source.plainFile().isPresent()) {
      read(source.plainFile().orElseThrow(), sink);
      return;
    }
    // The library maps a file, but would read a stream into the heap.
    Path copy = Files.createTempFile("minwep-", ".mmdb");
    copy.toFile().deleteOnExit();
    try {
      try (InputStream in = source.open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      read(copy, sink);
    } finally {
      copy.toFile().delete();
    }
  }

  @Override
  public String place(long network) {
    return source.name() + ", network " + network;
  }

  private void read(Path file, EntrySink sink) throws IOException {
    try (Reader reader = guarded(() -> new Reader(file.toFile(), new CHMCache()))) {
      Networks<Object> networks = guarded(() -> reader.networks(Object.class));
      for (number = 1; guarded(networks::hasNext); number++) {
        DatabaseRecord<Object> record = guarded(networks::next);
        for (AddressRange range : ranges(record.network())) {
          send(range, record, sink);
        }
      }
    }
    wanted.checkAllSeen(source.name());
    parser.finish();
  }

  private void send(AddressRange range, DatabaseRecord<Object> record, EntrySink sink)
      throws IOException {
    KeyEncoding type = request.type();
    List<Field> values =
        request.values().isEmpty()
            ? List.of(NestedFields.toField(record.data()))
            : wanted.pick(record.data());
    if (type == KeyEncoding.IPV4 && !range.isIpv4()) {
      report.skip(ReadReport.Skip.OTHER_TYPE, ByteKeys.format(KeyEncoding.IP, range.first()));
    } else if (parser.lacksValue(values)) {
      report.skip(ReadReport.Skip.NO_VALUE, ByteKeys.format(KeyEncoding.IP, range.first()));
    } else {
      Value value = request.valueType() == ValueType.NONE ? null : parser.value(values);
      sink.add(new Entry("", range.firstKey(type), range.lastKey(type), value), number);
    }
  }

  /**
   * The file keeps IPv4 under ::/96, and the library subtracts 96 from the length of any network
   * that starts there. A negative length is thus an IPv6 network, such as ::/8, that covers IPv4
   * too.
   */
  private static List<AddressRange> ranges(Network network) {
    byte[] address = Addresses.widen(network.ipAddress().getAddress());
    int length = network.prefixLength();
    if (length < 0) {
      return List.of(
          AddressRange.ofPrefix(new byte[ByteKeys.WIDE], IPV4_OFFSET_BITS + length),
          AddressRange.ofPrefix(address, IPV4_OFFSET_BITS));
    }
    boolean ipv4 = network.ipAddress() instanceof Inet4Address && length <= Integer.SIZE;
    return List.of(AddressRange.ofPrefix(address, ipv4 ? IPV4_OFFSET_BITS + length : length));
  }

  /** The library reports damage, and a record past its limits, by exceptions of many kinds. */
  private <T> T guarded(Callable<T> step) throws InputException {
    try {
      return step.call();
    } catch (Exception e) {
      throw new InputException(
          number == 0 ? source.name() : place(number),
          "it cannot be read as a MaxMind DB (%s); check that it was not cut short, or fetch it again"
              .formatted(String.valueOf(e.getMessage()).replace('\n', ' ')));
    }
  }
}
