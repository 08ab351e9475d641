package io.minwep.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/** The magic number, and the files that are most often mistaken for an index. */
public final class Signature {
  /** A transfer that strips the high bit or converts line ends spoils it. */
  private static final String MAGIC = "\u0089MWEP\r\n\u001a";

  private static final String GZIP = "\u001f\u008b";
  private static final String ZSTD = "(µ/ý";
  private static final String GIT_LFS = "version https://git-lfs";

  /** What is left of the magic number once its first byte or its line end has been rewritten. */
  private static final Pattern MANGLED = Pattern.compile("(?s).{0,9}MWEP[\r\n]{1,4}\u001a");

  private Signature() {}

  static void write(ByteBuffer page) {
    page.put(0, MAGIC.getBytes(ISO_8859_1));
  }

  /** Accepts an index, even one that is cut off within the magic number. */
  static void check(byte[] start) throws FormatViolation {
    String text = new String(start, ISO_8859_1);
    if (text.isEmpty()) {
      throw new FormatViolation(
          "the file is empty, and even an index of no keys has a header; copy it again or rebuild"
              + " it");
    }
    if (text.startsWith(MAGIC) || MAGIC.startsWith(text)) {
      return;
    }
    if (MANGLED.matcher(text).lookingAt()) {
      throw new FormatViolation(
          "the index is damaged: it was treated as text, as by Maven's resource filtering or Git's"
              + " conversion of line ends; list its extension under nonFilteredFileExtensions, or"
              + " as binary in .gitattributes, and copy it again");
    }
    throw new FormatViolation("not a minwep index: " + identify(text));
  }

  private static String identify(String text) {
    if (text.startsWith(GZIP)) {
      return "it is a gzip file; unpack it first";
    }
    if (text.startsWith(ZSTD)) {
      return "it is a zstd file; unpack it first";
    }
    if (text.startsWith(GIT_LFS)) {
      return "it is a Git LFS pointer; fetch the real file with 'git lfs pull'";
    }
    return "it does not start with the magic number; if it holds keys, build an index from it";
  }
}
