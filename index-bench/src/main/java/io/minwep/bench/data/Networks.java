package io.minwep.bench.data;

import com.maxmind.db.DatabaseRecord;
import com.maxmind.db.InvalidNetworkException;
import com.maxmind.db.Reader;
import io.minwep.KeyType;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The networks of a MaxMind database, each with its record as text. */
public final class Networks {
  private final List<Range> ranges = new ArrayList<>();

  /** The addresses from {@code first} to {@code last}, inclusive. */
  private record Range(BigInteger first, BigInteger last, int addressBytes, String value) {
    boolean joins(Range next) {
      return addressBytes == next.addressBytes
          && last.add(BigInteger.ONE).equals(next.first)
          && value.equals(next.value);
    }

    InetAddress address(BigInteger number) throws IOException {
      byte[] padded = number.setBit(addressBytes * Byte.SIZE).toByteArray();
      return InetAddress.getByAddress(Arrays.copyOfRange(padded, 1, padded.length));
    }
  }

  /** Reads every network that has a record, in the database's order. */
  public Networks(Reader reader) throws IOException {
    Map<String, String> distinct = new HashMap<>();
    try {
      for (Iterator<DatabaseRecord<Object>> all = reader.networks(Object.class); all.hasNext(); ) {
        DatabaseRecord<Object> next = all.next();
        byte[] address = next.network().networkAddress().getAddress();
        BigInteger first = new BigInteger(1, address);
        BigInteger size =
            BigInteger.ONE.shiftLeft(address.length * Byte.SIZE - next.network().prefixLength());
        String value = distinct.computeIfAbsent(String.valueOf(next.data()), text -> text);
        ranges.add(
            new Range(first, first.add(size).subtract(BigInteger.ONE), address.length, value));
      }
    } catch (InvalidNetworkException e) {
      throw new IOException("the database's networks cannot be listed: " + e.getMessage(), e);
    }
  }

  /** Returns the number of networks. */
  public int size() {
    return ranges.size();
  }

  /** Builds an index of ranges, joining adjacent networks that have equal records. */
  public void buildIndex(Path path, BuildOptions options) throws IOException {
    BuildOptions complete =
        options
            .withKeyType(KeyType.IP)
            .withValueType(ValueType.TEXT)
            .withRanges(true)
            .withSorting(true);
    try (BytesIndexBuilder builder = BytesIndexBuilder.create(path, complete)) {
      for (int i = 0; i < ranges.size(); i++) {
        Range first = ranges.get(i);
        while (i + 1 < ranges.size() && ranges.get(i).joins(ranges.get(i + 1))) {
          i++;
        }
        builder.addRange(
            first.address(first.first), first.address(ranges.get(i).last), Value.of(first.value));
      }
      builder.finish();
    }
  }

  /**
   * Draws random addresses, each from a random network of one family. Returns none if there is no
   * such network.
   *
   * @param addressBytes 4 for IPv4, or 16 for IPv6
   */
  public InetAddress[] draw(int addressBytes, int count) throws IOException {
    List<Range> family =
        ranges.stream().filter(range -> range.addressBytes == addressBytes).toList();
    Random random = new Random(1);
    InetAddress[] addresses = new InetAddress[family.isEmpty() ? 0 : count];
    for (int i = 0; i < addresses.length; i++) {
      Range range = family.get(random.nextInt(family.size()));
      int hostBits = range.last.subtract(range.first).bitLength();
      addresses[i] = range.address(range.first.add(new BigInteger(hostBits, random)));
    }
    return addresses;
  }
}
