package io.minwep.bench.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Byte keys to measure on.
 *
 * @param name what reports call them
 * @param keys distinct and ascending
 * @param likelyMiss draws a key that is most likely absent
 */
public record ByteDataset(
    String name, List<byte[]> keys, Function<SplittableRandom, byte[]> likelyMiss) {
  /** The longest key that every peer accepts: LMDB's limit. */
  public static final int MAX_KEY_BYTES = 511;

  private static final int HASH_BYTES = 20;
  private static final String[] DOMAINS = {".com", ".com", ".com", ".org", ".net", ".de", ".co.uk"};

  /**
   * Returns the lines of a file, without empty ones and those over {@link #MAX_KEY_BYTES}. A miss
   * is one of them with a letter changed.
   */
  public static ByteDataset lines(String name, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file; check the path");
    }
    List<byte[]> keys = read(file);
    if (keys.isEmpty()) {
      throw new IOException(
          file + ": it has no line of 1 to " + MAX_KEY_BYTES + " bytes; choose another file");
    }
    return new ByteDataset(
        name,
        keys,
        random -> {
          byte[] typo = keys.get(random.nextInt(keys.size())).clone();
          typo[random.nextInt(typo.length)] = (byte) random.nextInt('a', 'z' + 1);
          return typo;
        });
  }

  /** Returns about {@code count} URLs, on a few large sites and many small ones. */
  public static ByteDataset urls(int count, Scratch scratch) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file =
        scratch.cached(
            "urls-" + count + ".txt",
            path -> {
              try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
                for (byte[] url : sorted(Stream.generate(() -> url(random, count)).limit(count))) {
                  out.write(url);
                  out.write('\n');
                }
              }
            });
    return new ByteDataset("urls", read(file), other -> url(other, count).getBytes(ISO_8859_1));
  }

  /** Returns random keys of 20 bytes, each derived on demand from its first eight. */
  public static ByteDataset hashes(int count) {
    long[] heads = new SplittableRandom(1).longs(count).toArray();
    Arrays.sort(heads);
    class Hashes extends AbstractList<byte[]> implements RandomAccess {
      @Override
      public byte[] get(int rank) {
        return hash(heads[rank]);
      }

      @Override
      public int size() {
        return count;
      }
    }
    return new ByteDataset("hashes", new Hashes(), random -> hash(random.nextLong()));
  }

  /** Returns the length of all keys together. */
  public long bytes() {
    return keys.stream().mapToLong(key -> key.length).sum();
  }

  /** Returns a name that identifies these exact keys in the cache. */
  public String id() {
    int hash = 0;
    for (byte[] key : keys) {
      hash = 31 * hash + Arrays.hashCode(key);
    }
    return name + "-" + keys.size() + "-" + Integer.toHexString(hash);
  }

  /** Reads as Latin-1, which keeps every byte as it is. */
  private static List<byte[]> read(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      return sorted(lines.filter(line -> !line.isEmpty() && line.length() <= MAX_KEY_BYTES));
    }
  }

  private static byte[] hash(long head) {
    SplittableRandom rest = new SplittableRandom(head);
    return ByteBuffer.allocate(HASH_BYTES)
        .putLong(head ^ Long.MIN_VALUE)
        .putLong(rest.nextLong())
        .putInt(rest.nextInt())
        .array();
  }

  /** Sites, and folders within a site, follow a Zipf distribution. */
  private static String url(SplittableRandom random, int count) {
    long site = (long) Math.pow(count / 10.0, random.nextDouble());
    SplittableRandom style = new SplittableRandom(site);
    StringBuilder url = new StringBuilder(style.nextInt(8) == 0 ? "http://" : "https://");
    url.append(style.nextBoolean() ? "www." : "").append(word(style.nextLong()));
    url.append(word(style.nextLong())).append(DOMAINS[style.nextInt(DOMAINS.length)]);
    long folder = site;
    for (int depth = random.nextInt(1, 4); depth > 0; depth--) {
      folder = 31 * folder + (long) Math.pow(30, random.nextDouble());
      url.append('/').append(word(folder));
    }
    url.append('/').append(word(random.nextInt(50_000)));
    return url.append(style.nextBoolean() ? "?id=" : "-")
        .append(random.nextInt(1_000_000))
        .toString();
  }

  private static String word(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder word = new StringBuilder();
    for (int syllables = random.nextInt(2, 5); syllables > 0; syllables--) {
      word.append("bcdfghklmnprstvw".charAt(random.nextInt(16)));
      word.append("aeiou".charAt(random.nextInt(5)));
    }
    return word.toString();
  }

  private static List<byte[]> sorted(Stream<String> texts) {
    byte[][] keys = texts.map(text -> text.getBytes(ISO_8859_1)).toArray(byte[][]::new);
    Arrays.parallelSort(keys, Arrays::compareUnsigned);
    return IntStream.range(0, keys.length)
        .filter(i -> i == 0 || !Arrays.equals(keys[i - 1], keys[i]))
        .mapToObj(i -> keys[i])
        .toList();
  }
}
