package io.minwep.builder.embedding;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.embedding.CompilationLog.Call;
import io.minwep.builder.embedding.CompilationLog.Compilation;
import io.minwep.builder.embedding.Workload.Lookup;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The speed of a lookup rests on C2 compiling it as one piece, with nothing boxed. That changes no
 * answer, so this reads the compiler's own log. The JVM has its default limits and tiers.
 */
@Tag("kernel")
@Execution(ExecutionMode.CONCURRENT)
class CompilationTest {
  /** The steps of a batch and the slow paths, each of which is meant to be compiled alone. */
  private static final Pattern STEP =
      Pattern.compile(
          "LeafSearch\\.(\\w+All|\\w+Slowly|\\w+Leaves|\\w+Cells|toEncodedRanks|countInDense)");

  /** Why C2 leaves a call in code that runs often. Its other reasons are for code that does not. */
  private static final Pattern REFUSAL =
      Pattern.compile(".*(into a big method|hot method too big|too deep|Limit|Cutoff|unloaded).*");

  @TempDir Path folder;

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aHotLookupIsCompiledWholeAndAllocatesNothing() throws Exception {
    check("U32:BALANCED:CLUSTERED");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "I64:BARE:EVEN",
        "U32:COMPACT:CLUSTERED",
        "I64:COMPACT:CLUSTERED",
        "I64:BALANCED:EVEN",
        "U32:BALANCED:DENSE_WITH_TEXTS",
        "I64:FAST:CLUSTERED",
        "I64:PACKED:EVEN",
        "U32:PACKED:CLUSTERED",
        "U32:PACKED:MIXED_RANGES_WITH_INTEGERS",
        "STRING:FAST:EVEN"
      })
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void soIsOneInEveryOtherGuideLayoutAndHashTable(String workload) throws Exception {
    check(workload);
  }

  private void check(String workload) throws Exception {
    List<Compilation> compilations = compile(workload, List.of());

    assertThat(compilations).extracting(Compilation::method).contains("LeafSearch.find");
    assertThat(refusals(compilations)).isEmpty();
  }

  @Test
  @Tag("slow")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theLogShowsALookupThatIsNotWhole() throws Exception {
    assertThat(refusals(compile("I64:BALANCED:EVEN", List.of("-XX:MaxInlineLevel=2"))))
        .anyMatch(it -> it.contains("too deep"));
  }

  /** Anywhere, C2 must not run out of nodes. In a file's own class, it must refuse nothing. */
  private static List<String> refusals(List<Compilation> compilations) {
    String own =
        compilations.stream()
            .filter(it -> it.method().startsWith("LeafSearch."))
            .max(comparingInt(Compilation::id))
            .orElseThrow()
            .type();
    List<String> refusals = new ArrayList<>();
    for (Compilation compilation : compilations) {
      for (Call call : compilation.calls()) {
        boolean meant = STEP.matcher(call.method()).matches();
        if (call.reason().contains("NodeCountInliningCutoff")
            || (compilation.type().equals(own)
                && !meant
                && REFUSAL.matcher(call.reason()).matches())) {
          refusals.add(compilation.method() + " calls " + call.method() + ": " + call.reason());
        }
      }
    }
    return refusals;
  }

  private List<Compilation> compile(String workload, List<String> moreFlags) throws Exception {
    Path log = folder.resolve("log");
    List<String> flags = new ArrayList<>(Child.COMPILE_EARLY);
    flags.addAll(
        List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+LogCompilation", "-XX:LogFile=" + log));
    flags.addAll(moreFlags);
    Path index = Workload.parse(workload).build(folder.resolve("index"));

    Process child =
        Child.start(List.of(), flags, Service.class, index, workload, moreFlags.isEmpty());

    assertThat(child.inputReader().lines()).as("the lookups that allocate").isEmpty();
    assertThat(child.waitFor()).isZero();
    return CompilationLog.read(log);
  }

  static final class Service {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Service() {}

    public static void main(String[] args) throws Exception {
      Workload workload = Workload.parse(args[1]);
      try (SortedIndex index = SortedIndex.openAny(Path.of(args[0]), IndexOptions.defaults())) {
        Map<String, Lookup> lookups = workload.lookups(index);
        lookups.keySet().removeIf(name -> name.startsWith("copy"));
        Workload.compile(lookups);
        workload.specialize(index, Path.of(args[0]));
        Workload.compile(lookups);
        if (Boolean.parseBoolean(args[2])) {
          lookups.forEach(Service::printIfAllocating);
        }
      }
    }

    /** Vectors are boxed on a rare path until that has been compiled too. */
    private static void printIfAllocating(String name, Lookup lookup) {
      for (int i = 0; i < 20_000; i++) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        lookup.runAll();
        if (THREADS.getCurrentThreadAllocatedBytes() == before) {
          return;
        }
      }
      System.out.println(name);
    }
  }
}
