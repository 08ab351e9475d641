package io.minwep.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Byte keys, and a way to draw others like them.
 *
 * @param name what reports call them
 * @param keys distinct and ascending
 * @param stranger draws a key that is most likely absent
 */
public record ByteDataset(
    String name, List<byte[]> keys, Function<SplittableRandom, byte[]> stranger) {
  private static final int HASH_BYTES = 20;
  private static final String[] DOMAINS = {".com", ".com", ".com", ".org", ".net", ".de", ".co.uk"};

  /** Returns the lines of a file. An absent word is one of them with a letter changed. */
  public static ByteDataset words(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file; install wamerican-insane, or pass --words");
    }
    List<byte[]> words = sorted(Files.readAllLines(file).stream().filter(line -> !line.isEmpty()));
    return new ByteDataset(
        "words",
        words,
        random -> {
          byte[] typo = words.get(random.nextInt(words.size())).clone();
          typo[random.nextInt(typo.length)] = (byte) random.nextInt('a', 'z' + 1);
          return typo;
        });
  }

  /** Returns about so many addresses, on a few large sites and many small ones. */
  public static ByteDataset urls(int count) {
    SplittableRandom random = new SplittableRandom(1);
    return new ByteDataset(
        "urls",
        sorted(Stream.generate(() -> url(random, count)).limit(count)),
        other -> url(other, count).getBytes(UTF_8));
  }

  /** Returns random keys of 20 bytes, each made from its first eight when it is asked for. */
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

  /** Draws queries, of which half are stored keys, and says which are present. */
  public byte[][] queries(boolean[] present) {
    SplittableRandom random = new SplittableRandom(2);
    byte[][] queries = new byte[present.length][];
    for (int i = 0; i < queries.length; i++) {
      boolean stored = random.nextBoolean();
      queries[i] = stored ? keys.get(random.nextInt(keys.size())).clone() : stranger.apply(random);
      present[i] =
          stored || Collections.binarySearch(keys, queries[i], Arrays::compareUnsigned) >= 0;
    }
    return queries;
  }

  private static byte[] hash(long head) {
    SplittableRandom rest = new SplittableRandom(head);
    return ByteBuffer.allocate(HASH_BYTES)
        .putLong(head ^ Long.MIN_VALUE)
        .putLong(rest.nextLong())
        .putInt(rest.nextInt())
        .array();
  }

  /** A site's share falls as 1 / its number, and so does a folder's within its site. */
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
    byte[][] keys = texts.map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new);
    Arrays.parallelSort(keys, Arrays::compareUnsigned);
    return IntStream.range(0, keys.length)
        .filter(i -> i == 0 || !Arrays.equals(keys[i - 1], keys[i]))
        .mapToObj(i -> keys[i])
        .toList();
  }
}
