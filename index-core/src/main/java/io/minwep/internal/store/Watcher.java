package io.minwep.internal.store;

import io.minwep.internal.Daemons;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The thread that polls a path for a {@link Reloader}. Only {@link #stop} ends it. */
final class Watcher {
  /** An unusable file is tried again after 1, 2, 4 and more polls, up to this many. */
  private static final int MAX_BACKOFF = 100;

  private final Reloader<?> reloader;
  private final Path path;
  private final long intervalNanos;
  private final Consumer<? super IOException> onFailure;

  /**
   * Not from {@link Daemons#start}: listeners need the context of the thread that began to watch.
   */
  private final Thread thread = new Thread(this::run, "minwep-reload");

  private volatile boolean stopped;

  /** What the last poll found. */
  private @Nullable FileStamp seen;

  /** The file that last failed to load, if it is still at the path. */
  private @Nullable FileStamp refused;

  /** The kind of failure that the listener last heard of for that file. */
  private @Nullable Class<?> reported;

  private int backoff;
  private int pollsToSkip;

  Watcher(
      Reloader<?> reloader, Path path, Duration interval, Consumer<? super IOException> onFailure) {
    this.reloader = reloader;
    this.path = path;
    this.onFailure = onFailure;
    intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  private void run() {
    while (!stopped) {
      try {
        LockSupport.parkNanos(intervalNanos);
        // While the flag is set, parking returns at once and every channel is closed on first use.
        if (!Thread.interrupted() && !stopped) {
          poll();
        }
      } catch (Throwable thrown) {
        if (!stopped) {
          Daemons.reportUncaught(thrown);
        }
      }
    }
  }

  private void poll() {
    try {
      if (reloader.reload(this::isWorthTrying)) {
        refused = null;
      }
    } catch (ClosedByInterruptException e) {
      // The file is not at fault, and the next poll tries it again.
    } catch (IOException e) {
      refuse(e);
    }
  }

  private boolean isWorthTrying(FileStamp stamp) {
    seen = stamp;
    if (stamp.equals(refused)) {
      return pollsToSkip-- <= 0;
    }
    refused = null;
    reported = null;
    backoff = 1;
    return true;
  }

  private void refuse(IOException failure) {
    // If the file changed meanwhile, the failure may be the new file's. The next poll decides.
    if (stopped || !FileStamp.of(path).equals(seen)) {
      return;
    }
    refused = seen;
    pollsToSkip = backoff - 1;
    backoff = Math.min(2 * backoff, MAX_BACKOFF);
    if (!failure.getClass().equals(reported)) {
      reported = failure.getClass();
      onFailure.accept(failure);
    }
  }
}
