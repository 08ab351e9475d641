package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.require;
import static io.minwep.internal.format.FormatViolation.tooNew;

import java.util.Collections;
import java.util.List;

/** Checks that a header's sections fit its keys, and each other. */
final class SectionRules {
  private SectionRules() {}

  static void check(Header header, int height) throws FormatViolation {
    checkPages(header);
    checkTree(header, height);
    checkSketch(header);
    checkGuides(header);
    checkByteKeys(header);
    if (header.section(Section.VALUES).isPresent() && header.values().isEmpty()) {
      throw tooNew("the encoding of its values is unknown");
    }
  }

  private static void checkPages(Header header) throws FormatViolation {
    List<Integer> kinds = header.sections().stream().map(Section::kind).toList();
    if (!header.isPacked()) {
      require(
          !kinds.contains(Section.PAGES) && !kinds.contains(Section.PAGE_TABLE),
          "it has pages, but is not packed");
      return;
    }
    require(
        Collections.indexOfSubList(kinds, List.of(Section.PAGES, Section.TREE, Section.PAGE_TABLE))
                == 0
            && PageTableLayout.of(header).isPossible(),
        "its first sections are not the pages of " + header.keys() + " keys");
  }

  private static void checkTree(Header header, int height) throws FormatViolation {
    long keys = header.keys();
    KeyEncoding encoding = header.encoding();
    require(
        keys >= 0 && keys <= TreeShape.MAX_KEYS && height == header.shape().height(),
        "a tree of height " + height + " is not the one for " + keys + " keys");
    require(
        encoding.leastStored() <= header.least()
            && header.least() <= header.greatest()
            && header.greatest() <= encoding.greatestStored(),
        "the least and greatest keys are impossible");
    require(
        header.tree().kind() == Section.TREE
            && header.tree().length()
                == header.shape().storedSlots(header.treeKeys()) * encoding.bytes(),
        "the first section is not a tree of " + keys + " keys");
  }

  private static void checkSketch(Header header) throws FormatViolation {
    Section guide = header.section(Section.SKETCH).orElse(null);
    if (guide != null) {
      int strideBits = guide.parameter();
      require(
          header.shape().height() >= SketchLayout.GROUP_BITS
              && strideBits >= 0
              && strideBits <= SketchLayout.MAX_STRIDE_BITS
              && guide.length() >= new SketchLayout(header.treeKeys(), strideBits).leastLength(),
          "the guide section does not fit " + header.keys() + " keys");
    }
  }

  /** Lengths that depend on a section's contents are checked when it is opened. */
  private static void checkGuides(Header header) throws FormatViolation {
    for (Section section : header.sections()) {
      int parameter = section.parameter();
      boolean hasBlocks = header.shape().height() >= TreeShape.BLOCK_BITS;
      boolean fits =
          switch (section.kind()) {
            case Section.SPLINE -> hasBlocks && parameter > 0 && parameter < Long.SIZE;
            case Section.WINDOW -> hasBlocks && WindowLayout.of(header, parameter).isPossible();
            case Section.HASH -> HashLayout.fits(header, section);
            case Section.CUCKOO -> CuckooLayout.fits(header, section);
            default -> true;
          };
      require(fits, "the " + section.name() + " section does not fit " + header.keys() + " keys");
    }
  }

  private static void checkByteKeys(Header header) throws FormatViolation {
    KeyEncoding encoding = header.encoding();
    Section tails = header.section(Section.TAILS).orElse(null);
    boolean nodes = header.section(Section.NODES).isPresent();
    boolean addresses = header.section(Section.ADDRESSES).isPresent();
    require(
        (tails == null ? 0 : 1) + (nodes ? 1 : 0) + (addresses ? 1 : 0)
                == (encoding.isBytes() ? 1 : 0)
            && (!addresses || encoding == KeyEncoding.IP)
            && nodes == header.section(Section.DIRECTORY).isPresent()
            && (!nodes || header.keys() > 0),
        "its sections are not those of " + encoding + " keys");
    if (tails != null) {
      int length = tails.parameter();
      require(
          length >= 0
              && length <= ByteKeys.MAX_LENGTH
              && tails.length()
                  == header.keys() * Section.tailLength(length) + ColumnLayout.PADDING,
          "the tails section does not fit " + header.keys() + " keys");
    }
  }
}
