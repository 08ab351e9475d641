package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.internal.format.Section;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Writes a file's first sections: its sorted integers in their stored form, and their guide. */
interface IntegerWriter extends KeyConsumer, Closeable {
  /** Takes the expected count before any key is added. It never changes the output. */
  default void expect(long count) {}

  /** Passes every key that was added, in order. */
  void replay(KeyConsumer receiver) throws IOException;

  /** Completes the sections, and returns them in file order. */
  List<Section> finish(TreeKeys keys) throws IOException;
}
