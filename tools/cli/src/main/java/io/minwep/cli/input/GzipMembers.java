package io.minwep.cli.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Reads concatenated gzip members, and allows the zeros with which tapes and some servers pad them.
 * The JDK's reader would end silently at a later member that is damaged.
 */
final class GzipMembers extends InputStream {
  private final BufferedInputStream in;
  private InputStream member;

  GzipMembers(BufferedInputStream in) throws IOException {
    this.in = in;
    member = new GzipCompressorInputStream(in);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int count = member.read(bytes, from, length);
    // A member's reader leaves a markable stream just after that member.
    while (count < 0 && skipZeros()) {
      member = new GzipCompressorInputStream(in);
      count = member.read(bytes, from, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }

  /** Returns whether anything follows the zeros. */
  private boolean skipZeros() throws IOException {
    int next;
    do {
      in.mark(1);
      next = in.read();
    } while (next == 0);
    in.reset();
    return next > 0;
  }
}
