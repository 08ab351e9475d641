package io.minwep.cli;

import io.minwep.cli.input.Source;
import java.io.PrintWriter;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows on a terminal how much of the input has been read, and leaves no trace when closed. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final long MIB = 1 << 20;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;
  private boolean closed;

  Progress(Streams streams, List<Source> sources) {
    err = streams.err();
    bar = streams.errIsTerminal() ? start(sources) : null;
  }

  void advance(long bytes) {
    if (bar != null) {
      bar.stepBy(bytes);
    }
  }

  /** Shows that the input has been read, and the index is being written. */
  void finishing() {
    if (bar != null) {
      bar.setExtraMessage("writing").refresh();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      erase();
    }
  }

  private ProgressBar start(List<Source> sources) {
    return ProgressBar.builder()
        .setTaskName("build")
        .setInitialMax(sources.isEmpty() ? -1 : Source.totalLength(sources).orElse(-1))
        .setUnit(" MiB", MIB)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
        .build();
  }

  /** Runs on the bar's own thread, which may be a step behind {@link #close}. */
  private synchronized void draw(String line) {
    if (!closed) {
      err.append('\r').append(line).flush();
    }
  }

  private synchronized void erase() {
    draw(" ".repeat(WIDTH) + "\r");
    closed = true;
  }
}
