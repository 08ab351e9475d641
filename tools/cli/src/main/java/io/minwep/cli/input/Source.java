package io.minwep.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** A file, a pipe or standard input, not yet opened. */
public final class Source {
  private static final String MMDB_MARKER = "\u00ab\u00cd\u00efMaxMind.com";
  private static final int MMDB_METADATA_BYTES = 128 << 10;

  private static final String UNREADABLE = "it could not be read";
  private static final int SAMPLES = 64;
  private static final int SAMPLE_BYTES = 2048;

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final boolean unpacks;

  /** The file, its length and its kind are known only for a regular file. */
  private @Nullable Path file;

  private OptionalLong length = OptionalLong.empty();
  private FileKind kind = FileKind.PLAIN;

  private LongConsumer listener = _ -> {};

  /** A pipe that {@link #peek} opened. It cannot be opened twice. */
  private @Nullable BufferedInputStream peeked;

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
        try (BufferedInputStream in = source.openRaw()) {
          source.kind = source.unpacks ? FileKind.of(in) : FileKind.PLAIN;
        }
        if (source.kind == FileKind.ZIP) {
          ZipMember.check(path);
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

  /** Returns up to this many of the next bytes, and leaves the stream where it was. */
  public static byte[] peek(BufferedInputStream in, int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  /** Returns up to this many of the first bytes that {@link #open} will give. */
  public byte[] peek(int count) throws IOException {
    if (file == null) {
      peeked = open();
      return peek(peeked, count);
    }
    try (BufferedInputStream in = open()) {
      return peek(in, count);
    }
  }

  /** Returns the name to use in messages. */
  public String name() {
    return name;
  }

  /** Returns how many bytes {@link #open} will give, if that is known. */
  public OptionalLong unpackedLength() {
    return kind == FileKind.PLAIN ? length : OptionalLong.empty();
  }

  /** Estimates the lines of an uncompressed file, from evenly spaced samples. */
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
    return Optional.ofNullable(kind == FileKind.PARQUET ? file : null);
  }

  /** Returns its path if it is an uncompressed regular file. */
  public Optional<Path> plainFile() {
    return Optional.ofNullable(kind == FileKind.PLAIN ? file : null);
  }

  /**
   * Tells whether this is a MaxMind DB file: by the marker near its end or, if compressed, its
   * name.
   */
  public boolean isMmdb() throws IOException {
    if (file == null || kind != FileKind.PLAIN) {
      return kind.isCompressed() && name.matches("(?i).*\\.mmdb\\.\\w+");
    }
    try (InputStream in = opener.open()) {
      in.skipNBytes(Math.max(length.orElseThrow() - MMDB_METADATA_BYTES, 0));
      return new String(in.readNBytes(MMDB_METADATA_BYTES), ISO_8859_1).contains(MMDB_MARKER);
    } catch (IOException e) {
      throw explain(e, UNREADABLE);
    }
  }

  /** Returns the compression that {@link #open} found, if any. */
  public Optional<String> compression() {
    return Optional.of(kind)
        .filter(FileKind::isCompressed)
        .map(found -> found.name().toLowerCase(Locale.ROOT));
  }

  /** Reports the length of each read, before decompression, to a listener. */
  public void observe(LongConsumer listener) {
    this.listener = listener;
  }

  /** Opens the decompressed content. Any failure to read it is an {@link InputException}. */
  public BufferedInputStream open() throws IOException {
    if (peeked != null) {
      return peeked;
    }
    BufferedInputStream in = openRaw();
    try {
      kind = unpacks ? FileKind.of(in) : FileKind.PLAIN;
      if (kind == FileKind.PLAIN) {
        return in;
      }
      String fault = "its compressed data is damaged or cut short";
      try {
        in = new BufferedInputStream(new ErrorNamingStream(kind.unpack(in, name), fault, _ -> {}));
      } catch (IOException | RuntimeException e) {
        throw explain(e, fault);
      }
      FileKind inner = FileKind.of(in);
      if (inner != FileKind.PLAIN) {
        throw inner.refusal(name);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private BufferedInputStream openRaw() throws IOException {
    return new BufferedInputStream(
        new ErrorNamingStream(opener.open(), UNREADABLE, count -> listener.accept(count)), 1 << 16);
  }

  private InputException explain(Exception failure, String fault) {
    if (failure instanceof MemoryLimitException limit) {
      return new InputException(
          name,
          "unpacking it needs %s MiB, more than half of the heap; allow more, as with JAVA_OPTS=-Xmx1g, or pipe it in through xz -dc"
              .formatted(limit.getMemoryNeeded() >> 10));
    }
    String detail = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
    return failure instanceof InputException explained
        ? explained
        : new InputException(name, fault + detail + "; fetch or export it again");
  }

  /** Names the source in every failure. Only a {@code BufferedInputStream} reads it. */
  private final class ErrorNamingStream extends FilterInputStream {
    private final String fault;
    private final LongConsumer counter;

    ErrorNamingStream(InputStream in, String fault, LongConsumer counter) {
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
      } catch (IOException | RuntimeException e) { // Decoders throw either on damaged data.
        throw explain(e, fault);
      }
    }

    /** Returns 0, so that the buffer above returns after one read and does not block for more. */
    @Override
    public int available() {
      return 0;
    }
  }
}
