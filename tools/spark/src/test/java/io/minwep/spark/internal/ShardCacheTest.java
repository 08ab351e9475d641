package io.minwep.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.minwep.Index;
import io.minwep.builder.IndexBuilder;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardCacheTest {
  private static final int SHARD_BYTES = 10;

  private final Queue<Runnable> timers = new ArrayDeque<>();
  private final Map<String, Index> opened = new TreeMap<>();
  private final StringBuilder fetches = new StringBuilder();
  private ShardCache cache = new ShardCache(2 * SHARD_BYTES, 99, timers::add);

  @ParameterizedTest
  @CsvSource({"20,99", "999,2"})
  void theLeastRecentlyUsedShardMakesRoom(long maxBytes, int maxShards) {
    cache = new ShardCache(maxBytes, maxShards, timers::add);
    use("a", "b", "a", "c");
    assertThat(stillOpen()).isEqualTo("ac");
    assertThat(fetches).hasToString("abc");
  }

  @Test
  void aShardStaysOpenUntilItsLastUserIsDone() {
    ShardCache.Entry held = acquire("a");
    use("a", "b", "c", "d");
    timers.remove().run();
    timers.remove().run();
    assertThat(stillOpen()).isEqualTo("a");
    cache.release(held);
    use("e", "f");
    assertThat(stillOpen()).isEqualTo("ef");
  }

  @Test
  void anIndexOverTheLimitIsNotFetchedForEachTask() {
    for (int task = 0; task < 2; task++) {
      List.of(acquire("a"), acquire("b"), acquire("c")).forEach(cache::release);
    }
    assertThat(fetches).hasToString("abc");
  }

  @Test
  void idleShardsAreClosedAndThenTheTimerStops() {
    use("a", "b");
    timers.remove().run();
    use("b");
    timers.remove().run();
    assertThat(stillOpen()).isEqualTo("b");
    timers.remove().run();
    assertThat(stillOpen()).isEmpty();
    assertThat(timers).isEmpty();
  }

  @Test
  void aShardThatFailedToOpenIsTriedAgain() {
    ShardCache.Entry entry = cache.acquire(key("a"));
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                entry.open(
                    () -> {
                      throw new IllegalStateException();
                    }));
    cache.release(entry);
    use("a");
    assertThat(stillOpen()).isEqualTo("a");
  }

  private static ShardCache.Key key(String name) {
    return new ShardCache.Key(name, SHARD_BYTES, 0);
  }

  private ShardCache.Entry acquire(String name) {
    ShardCache.Entry entry = cache.acquire(key(name));
    entry.open(
        () -> {
          fetches.append(name);
          opened.put(name, IndexBuilder.inMemory(1));
          return opened.get(name);
        });
    return entry;
  }

  private void use(String... names) {
    for (String name : names) {
      cache.release(acquire(name));
    }
  }

  private String stillOpen() {
    opened.values().removeIf(index -> catchThrowable(() -> index.contains(1)) != null);
    return String.join("", opened.keySet());
  }
}
