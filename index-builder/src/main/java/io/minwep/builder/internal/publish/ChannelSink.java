package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Writes through the channel. Another thread forces what has been written so far, so that the disk
 * works while the keys are still being arranged, and not only afterwards.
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

  /** Linux reports a failed write-back only once, so that report must not be lost. */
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
