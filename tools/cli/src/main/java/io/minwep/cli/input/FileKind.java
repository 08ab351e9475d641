package io.minwep.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The binary formats that can be recognised by their first bytes. */
enum FileKind {
  GZIP("\u001f\u008b\b"),
  ZSTD("(\u00b5/\u00fd", "P*M\u0018"),
  XZ("\u00fd7zXZ\0"),
  BZIP2(
      IntStream.rangeClosed(1, 9)
          .boxed()
          .flatMap(level -> Stream.of("BZh" + level + "1AY&SY", "BZh" + level + "\u0017rE8P\u0090"))
          .toArray(String[]::new)),
  ZIP("PK\3\4", "PK\5\6"),
  PARQUET("PAR1\u0015"),
  WORKBOOK("\u00d0\u00cf\u0011\u00e0\u00a1\u00b1"),
  OTHER_ARCHIVE("7z\u00bc\u00af'\u001c", "\4\"M\u0018", "Rar!\u001a\7", "\u00ff\6\0\0sNaPpY"),
  INDEX("\u0089MWEP\r\n\u001a"),
  TAR,
  PLAIN;

  private static final int TAR_MAGIC_OFFSET = 257;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> signatures;

  FileKind(String... signatures) {
    this.signatures = List.of(signatures);
  }

  /** Leaves the stream where it was, and never waits for a byte that cannot change the answer. */
  static FileKind of(BufferedInputStream in) throws IOException {
    for (FileKind kind : values()) {
      for (String signature : kind.signatures) {
        if (Source.startsWith(in, signature.getBytes(ISO_8859_1))) {
          return kind;
        }
      }
    }
    return isTar(in) ? TAR : PLAIN;
  }

  boolean isCompressed() {
    return compareTo(ZIP) <= 0;
  }

  /** Returns the decompressed content, including that of concatenated streams. */
  InputStream unpack(BufferedInputStream in, String name) throws IOException {
    return switch (this) {
      case GZIP -> new GzipMembers(in);
      case ZSTD -> zstd(in, name);
      case XZ ->
          new XZInputStream(
              in, (int) Math.min(Runtime.getRuntime().maxMemory() >> 11, Integer.MAX_VALUE));
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case ZIP -> new ZipMember(in, name);
      case PLAIN -> in;
      default -> throw refusal(name);
    };
  }

  /** Returns the error for a kind that cannot be read as a stream of keys. */
  InputException refusal(String name) {
    return new InputException(
        name,
        switch (this) {
          case PARQUET ->
              "this is Parquet, which only build reads, and only from an uncompressed file; pass"
                  + " one";
          case WORKBOOK -> "this is a workbook; save it as CSV";
          case TAR ->
              "this is a tar archive; extract the file that you want, or pipe it in with 'tar -xOf"
                  + " ARCHIVE FILE'";
          case INDEX ->
              "this is an index already; use 'minwep merge', or 'minwep dump' for its keys";
          case OTHER_ARCHIVE ->
              "this compression is not supported; unpack it, or use gzip, zstd, xz, bzip2 or zip";
          default -> "this is compressed twice; unpack it first";
        });
  }

  /** A tar file starts with a member's name, so a line end there rules it out at once. */
  private static boolean isTar(BufferedInputStream in) throws IOException {
    in.mark(TAR_MAGIC_OFFSET + Long.BYTES);
    int offset = 0;
    for (int next; offset < TAR_MAGIC_OFFSET && (next = in.read()) >= 0; offset++) {
      if (next == '\n' || next == '\r') {
        break;
      }
    }
    String magic =
        offset < TAR_MAGIC_OFFSET ? "" : new String(in.readNBytes(Long.BYTES), ISO_8859_1);
    in.reset();
    return magic.startsWith("ustar\0") || magic.equals("ustar  \0");
  }

  private static InputStream zstd(InputStream in, String name) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(in).setLongMax(31); // allows for 'zstd --long'
    } catch (LinkageError e) {
      throw new InputException(
          name,
          "the zstd library could not be loaded from java.io.tmpdir; pipe it in through zstd -dc");
    }
  }
}
