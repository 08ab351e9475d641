package io.minwep.builder.internal.write;

import io.minwep.Profile;
import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.publish.PendingFile;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Metadata;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes sorted, encoded keys to an index file and publishes it. */
public final class IndexWriter implements Closeable {

  /** Writes the sections that follow the tree and its guide. */
  interface Appendix {
    List<Section> write(ChunkWriter out, List<Section> written) throws IOException;
  }

  private final TempFolder scratch;
  private final Path target;
  private final KeyEncoding encoding;
  private final Profile profile;
  private final Metadata metadata;
  private final PendingFile pending;
  private final ChunkWriter out;
  private IntegerWriter integers;
  private long keys;
  private long least;
  private long greatest;

  /** Starts a file. An expected count of 0 means that it is unknown. */
  public IndexWriter(
      TempFolder scratch,
      KeyEncoding encoding,
      Profile profile,
      Metadata metadata,
      long expectedKeys,
      Sink.Opener opener)
      throws IOException {
    this.scratch = scratch;
    this.encoding = encoding;
    this.profile = profile;
    this.metadata = metadata;
    target = scratch.target();
    pending = new PendingFile(target, opener);
    try {
      out = new ChunkWriter(pending.sink());
      integers = startFile();
      expect(expectedKeys);
    } catch (IOException | RuntimeException | Error e) {
      Closeables.closeAfterFailure(pending, e);
      throw e;
    }
  }

  /** Sets the expected count. Call it before adding any key. */
  public void expect(long count) {
    integers.expect(count);
  }

  /** Replays every key added so far, then resets the writer and its expected count. */
  public void replayAndReset(KeyConsumer receiver) throws IOException {
    try {
      integers.replay(receiver);
    } catch (IOException e) {
      throw explain(e);
    }
    integers.close();
    integers = startFile();
    keys = 0;
  }

  /** Adds the first {@code count} of these keys. */
  public void add(long[] block, int count) throws IOException {
    try {
      append(block, count);
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** Completes the file and renames it over the target. */
  public void publish() throws IOException {
    publish(keys, (file, written) -> List.of());
  }

  Profile profile() {
    return profile;
  }

  /** Tells whether the profile allows small sections that only save time. */
  boolean spendsOnSpeed() {
    return profile != Profile.BARE && profile != Profile.COMPACT;
  }

  /** Tells whether so many keys get a hash table, unless they are ranges or have a bitmap. */
  boolean wantsHashTable(long size) {
    return profile == Profile.FAST && size >= GuideWriter.MIN_KEYS;
  }

  /** Publishes an index of {@code size} keys. For byte keys, the tree may hold fewer. */
  void publish(long size, Appendix appendix) throws IOException {
    try {
      complete(size, appendix);
      pending.publish(out.position());
    } catch (IOException e) {
      throw explain(e);
    }
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(integers, pending);
  }

  private void append(long[] block, int count) throws IOException {
    if (count == 0) {
      return;
    }
    if (keys + count > TreeShape.MAX_KEYS) {
      throw new IllegalStateException(
          target + ": an index holds at most " + TreeShape.MAX_KEYS + " keys; divide them");
    }
    integers.add(block, count);
    if (keys == 0) {
      least = block[0];
    }
    greatest = block[count - 1];
    keys += count;
  }

  private void complete(long size, Appendix appendix) throws IOException {
    TreeKeys treeKeys = new TreeKeys(encoding, keys, least, greatest, integers::replay);
    List<Section> written = integers.finish(treeKeys);
    List<Section> sections = new ArrayList<>(written);
    sections.addAll(appendix.write(out, written));
    if (!encoding.isBytes()
        && wantsHashTable(keys)
        && sections.stream()
            .noneMatch(it -> it.kind() == Section.BITMAP || it.kind() == Section.ENDS)) {
      sections.add(CuckooWriter.write(out, scratch, treeKeys));
    }
    if (!metadata.entries().isEmpty()) {
      sections.add(writeMetadata());
    }
    out.overwrite(0, new Header(encoding, profile, size, least, greatest, sections).encode());
    out.flush();
  }

  private Section writeMetadata() throws IOException {
    byte[] bytes = metadata.encode();
    SectionWriter section = new SectionWriter(out);
    section.put(bytes, 0, bytes.length);
    return section.finish(Section.METADATA, true, 0);
  }

  /** Adds the file name and a remedy to a system message such as "No space left on device". */
  private IOException explain(IOException failure) {
    if (failure instanceof ClosedByInterruptException || failure instanceof TempFolder.Failure) {
      return failure;
    }
    return new IOException(
        target
            + ": the index could not be written: "
            + failure.getMessage()
            + "; check the disk and its free space, then build again",
        failure);
  }

  private IntegerWriter startFile() throws IOException {
    out.restart();
    return profile == Profile.PACKED
        ? new PackedKeyWriter(out, pending.channel(), scratch)
        : new WholeKeyWriter(out, pending.channel(), scratch, encoding, profile);
  }
}
