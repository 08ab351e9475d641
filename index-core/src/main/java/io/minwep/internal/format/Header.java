package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.damaged;
import static io.minwep.internal.format.FormatViolation.require;
import static io.minwep.internal.format.FormatViolation.tooNew;

import io.minwep.Profile;
import io.minwep.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The first page of an index file, and the checks that need only that page.
 *
 * @param encoding the type of the keys
 * @param profile the profile that it was built with
 * @param keys how many there are
 * @param least the least of the {@link #integers} in its stored form, or 0 if there is none
 * @param greatest the greatest, likewise
 * @param sections the sections in file order
 */
public record Header(
    KeyEncoding encoding,
    Profile profile,
    long keys,
    long least,
    long greatest,
    List<Section> sections) {
  /** The newest format, which only packed files need. */
  public static final int VERSION = 2;

  /** The length of the header, and the alignment of every section. */
  public static final int PAGE = 4096;

  private static final int VERSION_OFFSET = 8;
  private static final int CHECKSUM_OFFSET = 12;
  private static final int KEY_TYPE_OFFSET = 16;
  private static final int HEIGHT_OFFSET = 20;
  private static final int KEYS_OFFSET = 24;
  private static final int LEAST_OFFSET = 32;
  private static final int GREATEST_OFFSET = 40;
  private static final int SECTION_COUNT_OFFSET = 48;
  private static final int PROFILE_OFFSET = 52;
  private static final int SECTIONS_OFFSET = 64;
  private static final int SECTION_BYTES = 32;
  private static final int MAX_SECTIONS = (PAGE - SECTIONS_OFFSET) / SECTION_BYTES;
  private static final int OPTIONAL_FLAG = 1;

  /** In the order of their codes. */
  private static final List<Profile> PROFILES =
      List.of(Profile.COMPACT, Profile.BARE, Profile.BALANCED, Profile.FAST, Profile.PACKED);

  /** Far beyond any file, and low enough that sums of section lengths cannot overflow. */
  private static final long MAX_SECTION_LENGTH = 1L << 55;

  /** Rounds an offset up to where the next section would start. */
  public static long alignToPage(long offset) {
    return (offset + PAGE - 1) & -PAGE;
  }

  /** Returns the oldest format that can hold the file, which is the one that it is written in. */
  public int version() {
    return isPacked() ? 2 : 1;
  }

  /** Tells whether the integers are in pages, and the tree holds only the first of each. */
  public boolean isPacked() {
    return profile == Profile.PACKED;
  }

  /**
   * Returns the number of sorted integers: the keys, their heads, or one for each leaf of nodes.
   */
  public long integers() {
    return section(Section.NODES).isPresent() ? NodeLayout.nodes(keys) : keys;
  }

  /** Returns the number of keys in the tree. */
  public long treeKeys() {
    return isPacked() ? Integer.toUnsignedLong(sections.get(0).parameter()) : integers();
  }

  /** Returns the shape of the tree. */
  public TreeShape shape() {
    return TreeShape.holding(treeKeys());
  }

  /** Returns the tree section. */
  public Section tree() {
    return sections.get(isPacked() ? 1 : 0);
  }

  /** Returns the section of a kind, if the file has one. */
  public Optional<Section> section(int kind) {
    return sections.stream().filter(section -> section.kind() == kind).findFirst();
  }

  /** Returns the guide, of whichever kind, if the file has one. */
  public Optional<Section> guide() {
    return sections.stream().filter(Section::isGuide).findFirst();
  }

  /** Tells whether the keys start ranges. */
  public boolean hasRanges() {
    return section(Section.ENDS).isPresent()
        || section(Section.ADDRESSES)
            .filter(it -> AddressLayout.of(it.parameter()).ranges())
            .isPresent();
  }

  /** Returns the encoding of the values, if the file has any. */
  public Optional<ValueEncoding> values() {
    return section(Section.VALUES).flatMap(section -> ValueEncoding.of(section.parameter()));
  }

  /** Returns the exact length of the file. */
  public long fileLength() {
    return sections.get(sections.size() - 1).end();
  }

  /** Returns the type of the values. */
  public ValueType valueType() {
    return values().map(ValueEncoding::type).orElse(ValueType.NONE);
  }

  /** Returns the checksum of the page, which identifies the file. */
  public int checksum() {
    return encode().getInt(CHECKSUM_OFFSET);
  }

  /** Returns the page, ready to be written. */
  public ByteBuffer encode() {
    ByteBuffer page = ByteBuffer.allocate(PAGE).order(ByteOrder.LITTLE_ENDIAN);
    Signature.write(page);
    page.putInt(VERSION_OFFSET, version())
        .putInt(KEY_TYPE_OFFSET, encoding.code())
        .putInt(HEIGHT_OFFSET, shape().height())
        .putLong(KEYS_OFFSET, keys)
        .putLong(LEAST_OFFSET, least)
        .putLong(GREATEST_OFFSET, greatest)
        .putInt(SECTION_COUNT_OFFSET, sections.size())
        .putInt(PROFILE_OFFSET, PROFILES.indexOf(profile))
        .position(SECTIONS_OFFSET);
    for (Section section : sections) {
      page.putInt(section.kind())
          .putInt(section.optional() ? OPTIONAL_FLAG : 0)
          .putLong(section.offset())
          .putLong(section.length())
          .putInt(section.checksum())
          .putInt(section.parameter());
    }
    return page.putInt(CHECKSUM_OFFSET, checksumOf(page)).clear();
  }

  /**
   * Reads and checks a header. {@link #checkLength} must follow.
   *
   * @param start the file's first page, or the whole file if it is shorter
   */
  public static Header decode(byte[] start) throws FormatViolation {
    Signature.check(start);
    ByteBuffer page = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    if (start.length >= VERSION_OFFSET + Integer.BYTES) {
      checkVersion(Integer.toUnsignedLong(page.getInt(VERSION_OFFSET)));
    }
    if (start.length < PAGE) {
      throw truncated("its header alone takes " + PAGE, start.length);
    }
    if (page.getInt(CHECKSUM_OFFSET) != checksumOf(page)) {
      throw damaged("the header does not match its checksum");
    }
    Header header =
        new Header(
            decodeEncoding(page.getInt(KEY_TYPE_OFFSET)),
            decodeProfile(page.getInt(PROFILE_OFFSET)),
            page.getLong(KEYS_OFFSET),
            page.getLong(LEAST_OFFSET),
            page.getLong(GREATEST_OFFSET),
            decodeSections(page));
    require(
        page.getInt(VERSION_OFFSET) == header.version(),
        "its format version is not that of the " + header.profile + " profile");
    SectionRules.check(header, page.getInt(HEIGHT_OFFSET));
    return header;
  }

  private static void checkVersion(long version) throws FormatViolation {
    if (version > VERSION) {
      throw tooNew("it has format " + version + ", and this release reads up to format " + VERSION);
    }
    require(version > 0, "its format version is 0");
  }

  private static KeyEncoding decodeEncoding(int code) throws FormatViolation {
    for (KeyEncoding encoding : KeyEncoding.values()) {
      if (encoding.code() == code) {
        return encoding;
      }
    }
    throw tooNew("its key type " + Integer.toUnsignedString(code) + " is unknown");
  }

  private static Profile decodeProfile(int code) throws FormatViolation {
    if (code < 0 || code >= PROFILES.size()) {
      throw tooNew("its profile " + Integer.toUnsignedString(code) + " is unknown");
    }
    return PROFILES.get(code);
  }

  private static List<Section> decodeSections(ByteBuffer page) throws FormatViolation {
    int count = page.getInt(SECTION_COUNT_OFFSET);
    require(count >= 1 && count <= MAX_SECTIONS, "the header lists " + count + " sections");
    List<Section> sections = new ArrayList<>();
    page.position(SECTIONS_OFFSET);
    for (long end = PAGE; sections.size() < count; ) {
      Section section =
          new Section(
              page.getInt(),
              (page.getInt() & OPTIONAL_FLAG) != 0,
              page.getLong(),
              page.getLong(),
              page.getInt(),
              page.getInt());
      require(
          section.offset() == alignToPage(end)
              && section.length() >= 0
              && section.length() <= MAX_SECTION_LENGTH,
          "the " + section.name() + " section is out of place");
      if (!section.isKnown() && !section.optional()) {
        throw tooNew("it needs a " + section.name() + " section, which is unknown");
      }
      sections.add(section);
      end = section.end();
    }
    return List.copyOf(sections);
  }

  /** Checks the length of the whole file. */
  public void checkLength(long actual) throws FormatViolation {
    if (actual < fileLength()) {
      throw truncated("its header describes " + fileLength(), actual);
    }
    if (actual > fileLength()) {
      throw new FormatViolation(
          "the index is too long: its header describes "
              + fileLength()
              + " bytes, and the file has "
              + actual
              + "; something was appended to it, so copy it again or rebuild it");
    }
  }

  private static FormatViolation truncated(String expected, long actual) {
    return new FormatViolation(
        "the index is truncated: "
            + expected
            + " bytes, and the file has "
            + actual
            + "; if it is still being copied, wait, or else copy it again or rebuild it");
  }

  /**
   * Covers the page from the byte after the checksum. The fields before it have only one legal
   * value.
   */
  private static int checksumOf(ByteBuffer page) {
    CRC32C crc = new CRC32C();
    crc.update(page.slice(KEY_TYPE_OFFSET, PAGE - KEY_TYPE_OFFSET));
    return (int) crc.getValue();
  }
}
