package io.minwep.builder;

import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.spool.Scratch;
import io.minwep.builder.internal.write.IndexWriter;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;

/** A build under way: what has been given, the rules that it must keep, and the file to come. */
abstract sealed class Load permits KeyLoad, RowLoad {
  final Path path;
  final Settings options;
  final KeyEncoding encoding;
  final Scratch scratch;
  final IndexWriter writer;

  /** That of the key last given. */
  long position;

  /** Is false during a write, and stays so if that fails: a file with a hole is never published. */
  boolean open = true;

  Load(Path path, Settings options, KeyEncoding encoding, long expectedKeys) throws IOException {
    this.path = path;
    this.options = options;
    this.encoding = encoding;
    scratch = options.scratch(path);
    writer = new IndexWriter(scratch, encoding, expectedKeys, options.opener());
  }

  /** Returns the number of keys accepted, less those that are known to have been dropped. */
  abstract long size();

  abstract void publish() throws IOException;

  /** Lets go of every file. */
  abstract void close();

  final void checkOpen() {
    if (!open) {
      throw new IllegalStateException(path + ": the build has finished, failed or been closed");
    }
  }

  /** Refuses the key last given, for a fault of its own. */
  final RejectedKeyException reject(Reason reason, String problem, String remedy) {
    return new RejectedKeyException(path, reason, position, 0, problem, remedy);
  }

  final RejectedKeyException outOfOrder(String key, String before, long positionBefore) {
    return new RejectedKeyException(
        path,
        Reason.OUT_OF_ORDER,
        position,
        positionBefore,
        "is out of order: " + key + " follows " + before,
        "sort the keys as " + encoding);
  }

  final RejectedKeyException repeated(String key, long at, long positionBefore) {
    return new RejectedKeyException(
        path,
        Reason.DUPLICATE,
        at,
        positionBefore,
        (positionBefore == at - 1 ? "repeats the key before it: " : "repeats a key: ") + key,
        "remove it, or let duplicates collapse");
  }
}
