package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.builder.Jvm;
import java.io.File;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a service forgets, or undeploys, does not stay in memory. */
@EnabledOnOs(OS.LINUX)
class UnloadingTest {
  @TempDir Path folder;

  /** Keeps indexes in a static field and never closes them, as many web applications do. */
  public static final class Forgetful {
    private static final List<Index> KEPT = new ArrayList<>();

    private Forgetful() {}

    public static void run(Path path) throws IOException {
      KEPT.add(Index.open(path));
      KEPT.add(Index.open(path, IndexOptions.defaults().withPlacement(Placement.COPIED)));
      KEPT.forEach(index -> index.contains(2));
    }
  }

  /** Makes each kind of lookup that needs scratch, on a thread that outlives it, and closes. */
  public static final class Tidy {
    private Tidy() {}

    public static void run(Path path) throws IOException {
      try (BytesIndex index = BytesIndex.open(path)) {
        index.contains("0001");
        index.floorIndex(ByteBuffer.allocate(3));
        index.contains(new byte[64][1], new boolean[64]);
      }
    }
  }

  /** Runs an application and a copy of minwep in their own class loader, then drops it. */
  static final class Container {
    private record Unrelated(int number) {}

    private Container() {}

    public static void main(String[] args) throws Exception {
      Path path = Path.of(args[1]);
      Reference<ClassLoader> loader = deploy(args[0], path);
      // Java 17 remembers the last record whose equals it linked, and so at most one class loader.
      if (new Unrelated(1).equals(new Unrelated(2))) {
        throw new AssertionError();
      }
      Jvm.collectUntil(() -> loader.refersTo(null) && Jvm.mappingsOf(path) == 0);
      System.out.println(
          (loader.refersTo(null) ? "unloaded" : "pinned") + ", mappings: " + Jvm.mappingsOf(path));
    }

    private static Reference<ClassLoader> deploy(String application, Path path) throws Exception {
      List<URL> urls = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        urls.add(Path.of(entry).toUri().toURL());
      }
      try (URLClassLoader loader =
          new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        loader.loadClass(application).getMethod("run", Path.class).invoke(null, path);
        return new WeakReference<>(loader);
      }
    }
  }

  @Test
  void anIndexThatIsNeverClosedIsUnmappedOnceNothingCanReachIt() throws Exception {
    Path path = Evens.build(folder.resolve("even"), 5000);
    LongStream keys = Index.open(path).keys();
    assertThat(Index.open(path).contains(2)).isTrue();
    assertThat(Jvm.collectUntil(() -> Jvm.mappingsOf(path) == 1)).isTrue();
    assertThat(keys.sum()).isEqualTo(5000L * 4999);
  }

  @Test
  void anIndexThatIsNeverClosedGoesWithItsClassLoader() throws Exception {
    assertUnloads(Forgetful.class, Evens.build(folder.resolve("even"), 5000));
  }

  @Test
  void aLookupDoesNotKeepItsClassLoaderAfterClose() throws Exception {
    assertUnloads(Tidy.class, Path.of("../index-core/src/test/resources/format-1/words.mwep"));
  }

  /** The JDK's caches of method handles hold a class loader softly, which is no leak. */
  private static void assertUnloads(Class<?> application, Path path) throws Exception {
    List<String> flags =
        List.of("-XX:SoftRefLRUPolicyMSPerMB=0", "--enable-native-access=ALL-UNNAMED");
    Process child = Child.start(List.of(), flags, Container.class, application.getName(), path);
    assertThat(child.inputReader().readLine()).isEqualTo("unloaded, mappings: 0");
    assertThat(child.waitFor()).isZero();
  }
}
