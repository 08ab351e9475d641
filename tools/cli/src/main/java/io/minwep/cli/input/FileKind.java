package io.minwep.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** What the first bytes of a source show it to be. */
enum FileKind {
  GZIP("\u001f\u008b\b"),
  ZSTD("(\u00b5/\u00fd", "P*M\u0018"),
  PARQUET("PAR1\u0015"),
  ZIP("PK\3\4", "\u00d0\u00cf\u0011\u00e0\u00a1\u00b1"),
  OTHER_ARCHIVE("\u00fd7zXZ\0", "7z\u00bc\u00af'\u001c", Source.BZIP2, "\4\"M\u0018"),
  INDEX("\u0089MWEP\r\n\u001a"),
  NONE;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is
  private final List<String> signatures;

  FileKind(String... signatures) {
    this.signatures = List.of(signatures);
  }

  /** Leaves the stream where it was, and waits for no byte that cannot change the answer. */
  static FileKind of(BufferedInputStream in) throws IOException {
    for (FileKind packing : values()) {
      for (String signature : packing.signatures) {
        if (Source.startsWith(in, signature.getBytes(ISO_8859_1))) {
          return packing;
        }
      }
    }
    return NONE;
  }

  /**
   * Returns what is inside, to the end of the last of concatenated parts. The JDK's gzip would end
   * quietly at a later part that is damaged.
   */
  InputStream unpack(InputStream in, String name) throws IOException {
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case ZSTD -> zstd(in, name);
      case PARQUET ->
          throw new InputException(
              name, "this is Parquet, which only build reads, from a file as it is; pass one");
      case ZIP ->
          throw new InputException(
              name, "this is a workbook or a zip archive; save it as CSV, or unpack it");
      case OTHER_ARCHIVE ->
          throw new InputException(
              name, "this is packed by neither gzip nor zstd; unpack it, as into a pipe");
      case INDEX ->
          throw new InputException(
              name, "this is an index already; use 'minwep merge', or 'minwep dump' for its keys");
      case NONE -> in;
    };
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
