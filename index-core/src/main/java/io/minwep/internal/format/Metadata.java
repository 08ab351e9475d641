package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.internal.Texts;
import io.minwep.internal.memory.Region;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The named texts that a user keeps in an index. A file holds them in a section, and a folder among
 * the notes of its manifest.
 *
 * <pre>
 *   section    | date=2026-01-31 | 0 | source=ids.csv | 0 |
 *   manifest   note meta.date 2026-01-31
 * </pre>
 */
public record Metadata(Map<String, String> entries) {
  public static final Metadata NONE = new Metadata(Map.of());

  /** What precedes an entry's name in a manifest, and in Spark's options. */
  public static final String PREFIX = "meta.";

  /** The length of the longest section. */
  private static final int MAX_BYTES = 1 << 16;

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.-]{1,100}");

  /** Copies the entries, which are then unmodifiable and in the order of their names. */
  public Metadata {
    entries = Collections.unmodifiableMap(new TreeMap<>(entries));
  }

  /** Reads a file's section, if it has one. It is so short that its checksum is always checked. */
  public static Metadata read(Region file, Header header) throws FormatViolation {
    Section section = header.section(Section.METADATA).orElse(null);
    if (section == null) {
      return NONE;
    }
    require(section.length() <= MAX_BYTES, "the metadata section is too long");
    Checksums.verify(file, section);
    String text = new String(file.getBytes(section.offset(), (int) section.length()), UTF_8);
    Map<String, String> entries = new TreeMap<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      int equals = text.indexOf('=', start);
      end = text.indexOf('\0', start);
      require(start < equals && equals < end, "an entry of the metadata section is malformed");
      entries.put(text.substring(start, equals), text.substring(equals + 1, end));
    }
    return new Metadata(entries);
  }

  public static Metadata fromNotes(Map<String, String> notes) {
    Map<String, String> entries = new TreeMap<>();
    notes.forEach(
        (name, value) -> {
          if (name.startsWith(PREFIX)) {
            entries.put(name.substring(PREFIX.length()), value);
          }
        });
    return new Metadata(entries);
  }

  /**
   * Returns a copy in which a name has this value.
   *
   * @throws IllegalArgumentException if the entry cannot be stored
   */
  public Metadata with(String name, String value) {
    String subject = "the metadata " + Texts.quote(name);
    ByteKeys.require(
        NAME.matcher(name).matches(),
        subject + " has an invalid name; use 1 to 100 ASCII letters, digits, '_', '.' and '-'");
    ByteKeys.require(
        value.indexOf('\0') < 0 && ByteKeys.isUtf8(ByteKeys.utf8(value)),
        subject + " holds a NUL character or half a surrogate pair; remove it");
    Map<String, String> more = new TreeMap<>(entries);
    more.put(name, value);
    Metadata next = new Metadata(more);
    int length = next.encode().length;
    ByteKeys.require(
        length <= MAX_BYTES,
        "%s brings the total to %s bytes, over the limit of %s; shorten it"
            .formatted(subject, length, MAX_BYTES));
    return next;
  }

  public Map<String, String> toNotes() {
    Map<String, String> notes = new TreeMap<>();
    entries.forEach((name, value) -> notes.put(PREFIX + name, value));
    return notes;
  }

  /** Returns the bytes of the section. A file with no entries has no section. */
  public byte[] encode() {
    StringBuilder text = new StringBuilder();
    entries.forEach((name, value) -> text.append(name).append('=').append(value).append('\0'));
    return text.toString().getBytes(UTF_8);
  }
}
