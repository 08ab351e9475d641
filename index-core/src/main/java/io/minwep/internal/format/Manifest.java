package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.damaged;
import static io.minwep.internal.format.FormatViolation.require;
import static io.minwep.internal.format.FormatViolation.tooNew;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.ValueType;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The text file that joins a folder of index files into one index. Each {@link Shard} <i>owns</i>
 * the keys from its least up to the next shard's least; the first also owns all below.
 *
 * <pre>
 *   minwep-shards 1
 *   keys i64
 *   values none
 *   note key-column id
 *   shard shards-7c/part-00000-4.mwep 1000 12288 9f3c01aa 8000000000000001 80000000000003e8
 *   crc32c 1b2d44e0
 * </pre>
 *
 * <p>A manifest is never replaced, as not every file system can do that in one step. A new one has
 * a greater number in its name, and readers use the greatest.
 */
public final class Manifest {
  private static final String MAGIC = "minwep-shards ";
  private static final Pattern NAME = Pattern.compile("manifest-\\d{15}");
  private static final Pattern TEXT =
      Pattern.compile(
          MAGIC + "1\nkeys (?<keys>\\w+)\nvalues (?<values>\\w+)\n(?<rest>.*)", Pattern.DOTALL);
  private static final int TRAILER_BYTES = trailer(new byte[0], 0).length();

  private final KeyEncoding encoding;
  private final ValueType valueType;
  private final Map<String, String> notes;
  private final List<Shard> shards;
  private final long[] firstRanks;

  /** The stored form of each shard's least key, if keys are integers. */
  private final long[] leastKeys;

  /**
   * Takes shards in key order.
   *
   * @param notes the writer's own metadata; each name is one word
   */
  public Manifest(
      KeyEncoding encoding, ValueType valueType, Map<String, String> notes, List<Shard> shards)
      throws FormatViolation {
    this.encoding = encoding;
    this.valueType = valueType;
    this.notes = Collections.unmodifiableMap(new TreeMap<>(notes));
    this.shards = List.copyOf(shards);
    firstRanks = new long[shards.size() + 1];
    leastKeys = new long[shards.size()];
    for (int i = 0; i < shards.size(); i++) {
      Shard shard = shards.get(i);
      require(
          i == 0 || Arrays.compareUnsigned(shards.get(i - 1).greatest(), shard.least()) < 0,
          "the keys of " + shard.file() + " do not follow those of the shard before");
      firstRanks[i + 1] = firstRanks[i] + shard.keys();
      leastKeys[i] = ByteKeys.head(shard.least()) ^ Long.MIN_VALUE;
    }
  }

  /** Returns the manifests among the names in a folder, newest first. */
  public static List<String> among(Stream<String> names) {
    return names.filter(NAME.asMatchPredicate()).sorted(Comparator.reverseOrder()).toList();
  }

  /** Returns a name that sorts after these manifests, and after any written at an earlier time. */
  public static String nameAfter(List<String> manifests, long millis) {
    long last = manifests.isEmpty() ? 0 : Long.parseLong(manifests.get(0).replaceAll("\\D", ""));
    return String.format(Locale.ROOT, "manifest-%015d", Math.max(last + 1, millis));
  }

  /** Reads and checks a manifest. */
  public static Manifest decode(byte[] bytes) throws FormatViolation {
    String text = new String(bytes, ISO_8859_1);
    int length = Math.max(bytes.length - TRAILER_BYTES, 0);
    require(
        text.startsWith(MAGIC) && text.endsWith(trailer(bytes, length)),
        "the manifest is cut short, or does not match its checksum");
    Matcher parts = TEXT.matcher(text).region(0, length);
    ValueType valueType = parts.matches() ? named(ValueType.values(), parts.group("values")) : null;
    if (valueType == null) {
      throw tooNew("the version or the values of its manifest are unknown");
    }
    KeyEncoding encoding = named(KeyEncoding.values(), parts.group("keys"));
    if (encoding == null) {
      throw tooNew("its key type " + parts.group("keys") + " is unknown");
    }
    Map<String, String> notes = new HashMap<>();
    List<Shard> shards = new ArrayList<>();
    try {
      for (String line : parts.group("rest").lines().toList()) {
        String[] words = line.split(" ", -1);
        if (words[0].equals("note") && words.length == 3) {
          notes.put(words[1], URLDecoder.decode(words[2], UTF_8));
        } else {
          shards.add(Shard.parse(line));
        }
      }
    } catch (IllegalArgumentException e) {
      throw damaged("a line of the manifest is malformed");
    }
    return new Manifest(encoding, valueType, notes, shards);
  }

  public byte[] encode() {
    StringBuilder text =
        new StringBuilder(MAGIC + "1\nkeys " + encoding + "\nvalues " + valueType + "\n");
    notes.forEach(
        (name, note) -> text.append("note " + name + " " + URLEncoder.encode(note, UTF_8) + "\n"));
    shards.forEach(shard -> text.append(shard).append('\n'));
    byte[] body = text.toString().getBytes(ISO_8859_1);
    return text.append(trailer(body, body.length)).toString().getBytes(ISO_8859_1);
  }

  public KeyEncoding encoding() {
    return encoding;
  }

  public ValueType valueType() {
    return valueType;
  }

  /** Returns the writer's metadata. */
  public Map<String, String> notes() {
    return notes;
  }

  /** Returns the shards in key order. There are none if there are no keys. */
  public List<Shard> shards() {
    return shards;
  }

  /** Returns the number of keys in the shards before this one, which may be one past the last. */
  public long firstRank(int shard) {
    return firstRanks[shard];
  }

  /** Returns the shard that holds a rank. */
  public int shardAt(long rank) {
    int found = Arrays.binarySearch(firstRanks, rank);
    return found >= 0 ? found : ~found - 1;
  }

  /** Returns the shard that owns an integer. */
  public int shardOf(long key) {
    // Adding the bias of a narrow type could overflow.
    long stored = encoding.encode(encoding.bytes() == Long.BYTES ? key : Math.max(key, -1L << 32));
    int shard = 0;
    for (int count = leastKeys.length; count > 1; count -= count >>> 1) {
      int half = count >>> 1;
      shard += stored >= leastKeys[shard + half] ? half : 0;
    }
    return shard;
  }

  /** Returns the shard that owns the first {@code length} bytes of an array. */
  public int shardOf(byte[] key, int length) {
    int shard = 0;
    for (int count = leastKeys.length; count > 1; count -= count >>> 1) {
      int half = count >>> 1;
      byte[] least = shards.get(shard + half).least();
      shard += Arrays.compareUnsigned(key, 0, length, least, 0, least.length) >= 0 ? half : 0;
    }
    return shard;
  }

  /** Checks that a file is the one that the manifest lists. */
  public void check(int number, Header header) throws FormatViolation {
    Shard shard = shards.get(number);
    if (header.checksum() != shard.checksum()
        || header.keys() != shard.keys()
        || header.encoding() != encoding
        || header.valueType() != valueType) {
      throw new FormatViolation(
          "this is another index than the manifest's shard "
              + number
              + "; it was swapped or replaced, so copy the folder again or rebuild it");
    }
  }

  private static <T> @Nullable T named(T[] types, String name) {
    return Arrays.stream(types)
        .filter(type -> type.toString().equals(name))
        .findFirst()
        .orElse(null);
  }

  private static String trailer(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return "crc32c " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n";
  }
}
