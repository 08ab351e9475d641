package io.minwep;

import io.minwep.internal.store.ReloadHistory;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/**
 * The state of a {@link Reloading} handle at one moment, for metrics and health checks.
 *
 * <pre>{@code
 * ReloadStatus status = live.status();
 * boolean healthy = !status.isStale() && status.checkedAt().isAfter(Instant.now().minusSeconds(60));
 * }</pre>
 */
public final class ReloadStatus {
  private final ReloadHistory history;

  ReloadStatus(ReloadHistory history) {
    this.history = history;
  }

  /** Returns the number of the version in use: 1 after opening, and one more after each reload. */
  public long version() {
    return history.version();
  }

  /** Returns when that version began to serve. */
  public Instant loadedAt() {
    return history.loadedAt();
  }

  /** Returns when the last check of the path ended, whatever it found. Opening counts as one. */
  public Instant checkedAt() {
    return history.checkedAt();
  }

  /** Tells whether that check failed, so that the version in use is not the one at the path. */
  public boolean isStale() {
    return history.stale();
  }

  /** Returns the most recent failure or veto. A later success does not clear it. */
  public Optional<IOException> lastFailure() {
    return Optional.ofNullable(history.failure());
  }

  /** Returns when {@link #lastFailure} happened. */
  public Optional<Instant> failedAt() {
    return Optional.ofNullable(history.failedAt());
  }

  /** Returns a line for a log, whose wording may change. */
  @Override
  public String toString() {
    String stale = lastFailure().filter(it -> isStale()).map(it -> ", stale: " + it).orElse("");
    return "version " + version() + ", loaded " + loadedAt() + ", checked " + checkedAt() + stale;
  }
}
