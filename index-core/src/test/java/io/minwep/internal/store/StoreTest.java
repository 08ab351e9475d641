package io.minwep.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Access;
import io.minwep.KeptFiles;
import io.minwep.Placement;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class StoreTest {
  @Test
  void onlyAClosedIndexIsSaidToBeClosed() throws IOException {
    Path path = KeptFiles.FORMAT_1.resolve("i64.mwep");
    IllegalStateException failure = new IllegalStateException("the caller's buffer was freed");
    Store store =
        Store.open(
            path,
            new OpenOptions(false, Access.NORMAL, Placement.MAPPED, false, null),
            KeyKind.ANY);

    assertThat(store.explain(failure)).isSameAs(failure);
    store.close();
    assertThat(store.explain(failure)).hasMessage(path + ": the index is closed");
  }
}
