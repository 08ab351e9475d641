package example;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.WriteMethod;
import java.io.IOException;
import java.nio.file.Path;

/** What .ci/consumers packages. It prints a rank in each placement, and then its kernel. */
public final class Service {
  private Service() {}

  public static void main(String[] args) throws IOException {
    Path path = Path.of("ids.mwep");
    try (IndexBuilder builder = IndexBuilder.create(path)) {
      for (long key = 0; key < 10_000; key += 2) {
        builder.add(key);
      }
      builder.finish();
    }
    for (Placement placement : Placement.values()) {
      try (Index index = Index.open(path, IndexOptions.defaults().withPlacement(placement))) {
        System.out.print(index.rank(43) + " ");
      }
    }
    try {
      IndexBuilder.create(path, BuildOptions.defaults().withWriteMethod(WriteMethod.MAPPED)).close();
    } catch (IllegalStateException e) {
      System.out.print(e.getMessage().contains("chronicle-bytes") + " ");
    }
    try (Index index = Index.open(path)) {
      System.out.println(index.kernel());
    }
  }
}
