package io.minwep.internal.search.integer;

import static io.minwep.internal.search.integer.IntegerTable.ABSENT;
import static io.minwep.internal.search.integer.IntegerTable.PRESENT;
import static io.minwep.internal.search.integer.IntegerTable.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Index;
import io.minwep.KeptFiles;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.store.IndexFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to probe a table agrees with a sorted array, or says that it does not know. */
class IntegerTableTest {
  @ParameterizedTest
  @CsvSource({
    "i64-cuckoo, false",
    "u32-cuckoo, false",
    "i64-cuckoo-colliding, true",
    "i32-cuckoo-colliding, true",
    "i64-hash, false",
    "u32-hash, false",
    "i64-hash-colliding, true"
  })
  void aProbeIsRightOrUnknown(String name, boolean leavesKeysOut) throws Exception {
    Path path = KeptFiles.FORMAT_1.resolve(name + ".mwep");
    try (MemoryScope scope = Platform.CURRENT.newScope();
        IndexFile file = new IndexFile(path);
        Index index = Index.open(path)) {
      long[] keys = index.keys().map(file.header().encoding()::encode).toArray();
      IntegerTable table = IntegerTable.of(file.map(scope), file.header());

      check(keys, leavesKeysOut, table::probe);
      check(keys, leavesKeysOut, key -> probeInSteps(table, key));
      if (table instanceof CuckooTable it && it.layout().entryBytes() == Long.BYTES) {
        CuckooTable lazy = new CuckooTable(it.layout(), it.cells(), it.overflowed(), true);
        check(keys, leavesKeysOut, lazy::probe);
      }
    }
  }

  private static int probeInSteps(IntegerTable table, long key) {
    long hash = HashLayout.hash(key);
    long first = table.firstCell(hash);
    return table.probeCells(first, table.secondCell(hash, first), key);
  }

  private static void check(long[] keys, boolean leavesKeysOut, LongToIntFunction probe) {
    int unknown = 0;
    for (long key : keys) {
      for (long query : new long[] {key, key + 1, key + (1L << 32), key ^ Long.MIN_VALUE}) {
        int answer = probe.applyAsInt(query);
        assertThat(answer).isIn(UNKNOWN, Arrays.binarySearch(keys, query) >= 0 ? PRESENT : ABSENT);
        unknown += answer == UNKNOWN ? 1 : 0;
      }
    }
    assertThat(unknown > 0).isEqualTo(leavesKeysOut);
    assertThat(unknown).isLessThan(2 * keys.length);
  }
}
