package io.minwep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Bitmaps as Roaring's own library makes, writes and reads them. */
final class Bitmaps {
  interface Serializer {
    void write(DataOutputStream out) throws IOException;
  }

  private Bitmaps() {}

  /** Returns containers of every kind, the first and the last among them, and at each limit. */
  static RoaringBitmap mixed(int containers, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RoaringBitmap set = new RoaringBitmap();
    for (int i = 0; i < containers; i++) {
      long base = (i == 0 ? 0xffffL : i == 1 ? 0 : random.nextLong(1 << 16)) << 16;
      switch (random.nextInt(5)) {
        case 0 -> random.ints(3, 0, 1 << 16).forEach(low -> set.add((int) base + low));
        case 1 -> spread(set, base, 4096);
        case 2 -> spread(set, base, 4097);
        case 3 -> set.add(base, base + (1 << 16));
        default -> {
          set.add(base, base + 100);
          set.add(base + 65_000, base + (1 << 16));
        }
      }
    }
    set.runOptimize();
    return set;
  }

  static byte[] bytes(Serializer serializer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    serializer.write(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  /** Returns what {@code dump --format roaring} writes, which must succeed. */
  static byte[] dump(Path index, Object... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of("dump", index, "--format=roaring"), Stream.of(options))
            .map(String::valueOf)
            .toArray(String[]::new);
    Streams streams =
        new Streams(InputStream.nullInputStream(), new Output(out), new PrintWriter(err), false);
    assertThat(Main.run(streams, args)).as(err.toString()).isZero();
    return out.toByteArray();
  }

  static RoaringBitmap narrow(byte[] bytes) throws IOException {
    RoaringBitmap set = new RoaringBitmap();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    set.deserialize(in);
    assertThat(in.read()).isEqualTo(-1);
    assertThat(set.validate()).isTrue();
    return set;
  }

  static Roaring64NavigableMap wide(byte[] bytes) throws IOException {
    Roaring64NavigableMap set = new Roaring64NavigableMap();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    set.deserializePortable(in);
    assertThat(in.read()).isEqualTo(-1);
    return set;
  }

  private static void spread(RoaringBitmap set, long base, int count) {
    for (int i = 0; i < count; i++) {
      set.add((int) base + 3 * i);
    }
  }
}
