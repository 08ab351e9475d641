package io.minwep.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.minwep.internal.Texts;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the only file in a zip archive, and refuses an archive that has several. */
final class ZipMember extends FilterInputStream {
  private final ZipInputStream zip;
  private final String archive;
  private final String member;

  ZipMember(InputStream in, String archive) throws IOException {
    this(new ZipInputStream(in, ISO_8859_1), archive);
  }

  private ZipMember(ZipInputStream zip, String archive) throws IOException {
    super(zip);
    this.zip = zip;
    this.archive = archive;
    String first = nextFile(zip);
    member = requireOne(first == null ? List.of() : List.of(first), archive);
  }

  /**
   * Checks the directory of an archive on disk, so that its error precedes any from its content.
   */
  static void check(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      requireOne(
          zip.stream().filter(ZipMember::isFile).map(ZipEntry::getName).limit(20).toList(),
          file.toString());
    } catch (ZipException e) {
      throw new InputException(
          file.toString(),
          "the zip archive is damaged or cut short (" + e.getMessage() + "); fetch it again");
    }
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int count = zip.read(bytes, from, length);
    String next = count < 0 ? nextFile(zip) : null;
    if (next != null) {
      requireOne(List.of(member, next), archive);
    }
    return count;
  }

  private static String requireOne(List<String> files, String archive) throws InputException {
    if (files.stream()
        .anyMatch(name -> name.matches("\\[Content_Types].xml|mimetype|(xl|_rels|docProps)/.*"))) {
      throw FileKind.WORKBOOK.refusal(archive);
    }
    if (files.size() != 1) {
      throw new InputException(
          archive,
          files.isEmpty()
              ? "the zip archive is empty or cut short; fetch it again"
              : "the zip archive has several files (%s); pipe one in with 'unzip -p ARCHIVE FILE'"
                  .formatted(files.stream().map(Texts::quote).collect(joining(", "))));
    }
    return files.getFirst();
  }

  private static @Nullable String nextFile(ZipInputStream zip) throws IOException {
    for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
      if (isFile(entry)) {
        return entry.getName();
      }
    }
    return null;
  }

  /** macOS adds a folder of metadata to the archives that it makes. */
  private static boolean isFile(ZipEntry entry) {
    return !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/");
  }
}
