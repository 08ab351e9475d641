package io.minwep.cli.input;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A file, a pipe or standard input, not yet opened. */
public final class Source {
  /** The one signature of a packed file that is all printable, and so could start a key. */
  public static final String BZIP2 = "BZh91AY&SY";

  private static final String UNREADABLE = "it could not be read";
  private static final int SAMPLES = 64;
  private static final int SAMPLE_BYTES = 2048;

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final boolean unpacks;

  /** These three are known only of a regular file. */
  private @Nullable Path file;

  private OptionalLong length = OptionalLong.empty();
  private FileKind packing = FileKind.NONE;

  private LongConsumer listener = _ -> {};

  private Source(String name, Opener opener, InputOptions options) {
    this.name = name;
    this.opener = opener;
    unpacks = !options.noUnpack;
  }

  /** Returns the source for standard input. */
  public static Source of(InputStream standardInput, InputOptions options) {
    return new Source("standard input", () -> standardInput, options);
  }

  /** Returns the source for a path, having checked that it can be read. */
  public static Source of(Path path, InputOptions options) throws IOException {
    String name = path.toString();
    Source source = new Source(name, () -> Files.newInputStream(path), options);
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new InputException(name, "this is a folder; name the files in it");
      }
      if (!Files.isReadable(path)) {
        throw new AccessDeniedException(name);
      }
      if (attributes.isRegularFile()) {
        source.file = path;
        source.length = OptionalLong.of(attributes.size());
        try (BufferedInputStream in = source.openPacked()) {
          source.packing = source.unpacks ? FileKind.of(in) : FileKind.NONE;
        }
      }
      return source;
    } catch (NoSuchFileException e) {
      throw new InputException(name, "no such file; check the path");
    }
  }

  /** Returns the length of several sources together, if that of each is known. */
  public static OptionalLong totalLength(List<Source> sources) {
    return sources.stream().allMatch(source -> source.length.isPresent())
        ? OptionalLong.of(sources.stream().mapToLong(source -> source.length.orElseThrow()).sum())
        : OptionalLong.empty();
  }

  /** Tells whether these bytes come next, and leaves the stream where it was. */
  public static boolean startsWith(BufferedInputStream in, byte... bytes) throws IOException {
    in.mark(bytes.length);
    int same = 0;
    while (same < bytes.length && in.read() == Byte.toUnsignedInt(bytes[same])) {
      same++;
    }
    in.reset();
    return same == bytes.length;
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  /** Returns how many bytes {@link #open} will give, if that is known. */
  public OptionalLong unpackedLength() {
    return packing == FileKind.NONE ? length : OptionalLong.empty();
  }

  /** Counts the line feeds in samples from all along a file that is not packed. */
  public OptionalLong estimateLines() throws IOException {
    long bytes = unpackedLength().orElse(0);
    if (file == null || bytes < (long) SAMPLES * SAMPLE_BYTES) {
      return OptionalLong.empty();
    }
    long lines = 0;
    try (FileChannel channel = FileChannel.open(file)) {
      for (int i = 0; i < SAMPLES; i++) {
        ByteBuffer sample = ByteBuffer.allocate(SAMPLE_BYTES);
        channel.read(sample, bytes / SAMPLES * i);
        for (byte next : sample.array()) {
          lines += next == '\n' ? 1 : 0;
        }
      }
    } catch (IOException e) {
      throw explain(e, UNREADABLE);
    }
    return OptionalLong.of((long) ((double) bytes / SAMPLES / SAMPLE_BYTES * (double) lines));
  }

  /** Returns its path if it is a Parquet file. */
  public Optional<Path> parquetFile() {
    return Optional.ofNullable(packing == FileKind.PARQUET ? file : null);
  }

  /** Has a listener told the length of each read, before unpacking. */
  public void observe(LongConsumer listener) {
    this.listener = listener;
  }

  /** Opens it, unpacked. Whatever goes wrong in reading it is an {@link InputException}. */
  public BufferedInputStream open() throws IOException {
    BufferedInputStream in = openPacked();
    try {
      FileKind found = unpacks ? FileKind.of(in) : FileKind.NONE;
      if (found == FileKind.NONE) {
        return in;
      }
      String fault = "its packed data is damaged or cut short";
      try {
        in = new BufferedInputStream(new Guard(found.unpack(in, name), fault, _ -> {}));
      } catch (IOException e) {
        throw explain(e, fault);
      }
      if (FileKind.of(in) != FileKind.NONE) {
        throw new InputException(name, "it unpacks to another binary file; unpack it first");
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private BufferedInputStream openPacked() throws IOException {
    return new BufferedInputStream(new Guard(opener.open(), UNREADABLE, listener), 1 << 16);
  }

  private InputException explain(Exception failure, String fault) {
    String detail = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
    return failure instanceof InputException explained
        ? explained
        : new InputException(name, fault + detail + "; fetch or export it again");
  }

  /** Names the source in every failure. Only a {@code BufferedInputStream} reads it. */
  private final class Guard extends FilterInputStream {
    private final String fault;
    private final LongConsumer counter;

    Guard(InputStream in, String fault, LongConsumer counter) {
      super(in);
      this.fault = fault;
      this.counter = counter;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
      try {
        int count = super.read(bytes, from, most);
        counter.accept(Math.max(count, 0));
        return count;
      } catch (IOException e) {
        throw explain(e, fault);
      }
    }

    /** So that its reader passes on what one read gave, and does not wait for more. */
    @Override
    public int available() {
      return 0;
    }
  }
}
