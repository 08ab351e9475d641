package io.minwep.builder.internal.write;

import io.minwep.Profile;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.SketchLayout;
import io.minwep.internal.format.TreeShape;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/**
 * Collects separators while the tree is written, then writes the guide that suits the profile and
 * the keys.
 */
final class GuideWriter implements Closeable {
  /** A guide of the balanced profile may take an eighth of the bare keys. */
  private static final int BUDGET_DIVISOR = 8;

  /** A smaller tree is descended in two steps, which no guide improves on. */
  static final int MIN_KEYS = 256;

  private final TempFolder scratch;
  private final Profile profile;
  private final KeySpool separators;

  GuideWriter(TempFolder scratch, KeyEncoding encoding, Profile profile) {
    this.scratch = scratch;
    this.profile = profile;
    separators = new KeySpool(scratch, encoding.bytes());
  }

  /** Takes the first {@code count} of these keys, which start at a rank. */
  void add(long rank, long[] keys, int count) throws IOException {
    int stride = 1 << (profile == Profile.COMPACT ? SketchLayout.GROUP_BITS : TreeShape.BLOCK_BITS);
    for (int i = (int) ~rank & (stride - 1); i < count && profile != Profile.BARE; i += stride) {
      separators.add(keys[i]);
    }
  }

  /** Writes the guide, if the file is to have one. */
  Optional<Section> write(ChunkWriter out, TreeKeys keys) throws IOException {
    return switch (profile) {
      case BARE, PACKED -> Optional.empty();
      case COMPACT ->
          keys.count() < 1 << (SketchLayout.GROUP_BITS - 1)
              ? Optional.empty()
              : Optional.of(new SketchWriter(out, separators, keys).write());
      case BALANCED, FAST ->
          keys.count() < MIN_KEYS ? Optional.empty() : Optional.of(writeFastest(out, keys));
    };
  }

  @Override
  public void close() throws IOException {
    separators.close();
  }

  /** Tries the guides from the fastest, which suits few keys, to the one that suits any. */
  private Section writeFastest(ChunkWriter out, TreeKeys keys) throws IOException {
    if (keys.count() % (1 << TreeShape.BLOCK_BITS) != 0) {
      separators.add(keys.greatest());
    }
    KeySample sample = KeySample.of(separators, keys);
    long budget = keys.budget(BUDGET_DIVISOR);
    Optional<Section> bitmap = BitmapWriter.tryWrite(out, scratch, sample, budget);
    if (bitmap.isPresent()) {
      return bitmap.get();
    }
    Optional<Spline> spline = Spline.fit(sample, budget);
    return spline.isPresent()
        ? SplineWriter.write(out, spline.get(), separators)
        : WindowWriter.write(out, sample, separators, budget);
  }
}
