package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Writes through a {@link FileChannel}. A background thread syncs what has been written so far, so
 * that disk writes overlap with the rest of the build.
 */
public final class ChannelSink implements Sink {
  private static final long FORCE_BYTES = 32 << 20;

  private final FileChannel channel;
  private CompletableFuture<Void> forcing = CompletableFuture.completedFuture(null);
  private long unforced;

  /** Writes to this channel. */
  public ChannelSink(FileChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(ByteBuffer bytes, long offset) throws IOException {
    unforced += bytes.remaining();
    for (long at = offset; bytes.hasRemaining(); ) {
      at += channel.write(bytes, at);
    }
    if (unforced >= FORCE_BYTES && forcing.isDone()) {
      release();
      unforced = 0;
      forcing = CompletableFuture.runAsync(this::force, ChannelSink::startDaemon);
    }
  }

  /** Waits for the background sync and rethrows its failure, which Linux reports only once. */
  @Override
  public void release() throws IOException {
    try {
      forcing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException failure
          ? new IOException(failure.getMessage(), failure)
          : new IOException(e);
    }
  }

  private static void startDaemon(Runnable task) {
    Thread thread = new Thread(task, "minwep-force");
    thread.setDaemon(true);
    thread.start();
  }

  private void force() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
    }
  }
}
