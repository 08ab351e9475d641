package io.minwep.spark;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Serves local files under the scheme {@code remote:}, and injects faults on request. */
public final class RemoteFiles extends RawLocalFileSystem {
  /**
   * The next write of a file with this name prefix fails on close, after all its bytes are written.
   */
  static final AtomicReference<String> FAILING_WRITE = new AtomicReference<>();

  /** The next rename succeeds, but reports failure. */
  static final AtomicBoolean FAILING_RENAME = new AtomicBoolean();

  static final List<String> SHARDS_READ = new CopyOnWriteArrayList<>();

  @Override
  public URI getUri() {
    return URI.create("remote:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (path.getName().endsWith(".mwep")) {
      SHARDS_READ.add(path.getName());
    }
    return super.open(path, bufferSize);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, FsPermission permission) throws IOException {
    String prefix = FAILING_WRITE.get();
    boolean fails =
        prefix != null
            && path.getName().startsWith(prefix)
            && FAILING_WRITE.compareAndSet(prefix, null);
    return new FileOutputStream(pathToFile(path), append) {
      private boolean failing = fails;

      @Override
      public void close() throws IOException {
        super.close();
        if (failing) {
          failing = false;
          throw new IOException("the connection was lost");
        }
      }
    };
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return super.rename(from, to) && !FAILING_RENAME.getAndSet(false);
  }
}
