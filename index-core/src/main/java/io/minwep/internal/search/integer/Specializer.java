package io.minwep.internal.search.integer;

import io.minwep.internal.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives a hot file its own hidden copy of {@link LeafSearch}, in which its {@link Plan} is a
 * constant. The JIT then compiles every address, length, shift and key width into the code, which
 * halves the instructions of a lookup, and no index pollutes another's branch profile.
 *
 * <p>If the JVM cannot read or define classes, the original serves: slower, but right.
 */
final class Specializer {

  /** Bounds the metaspace and the code cache. Only the copies of open files count. */
  static final int MAX_COPIES = 128;

  static final String PROPERTY = "minwep.specialize";
  static final boolean ENABLED = !"false".equals(System.getProperty(PROPERTY));

  /** Weak, since an index need not be closed. The class's lock guards both. */
  private static final Set<AdaptiveSearch> ADMITTED =
      Collections.newSetFromMap(new WeakHashMap<>());

  private static final Set<AdaptiveSearch> WAITING = Collections.newSetFromMap(new WeakHashMap<>());

  /** By {@link Plan#shortLookups}. */
  private static final Map<Set<String>, Specializer> VARIANTS = new ConcurrentHashMap<>();

  private final Optional<byte[]> classFile;
  private final Class<?> shared;

  private Specializer(Set<String> shortLookups) {
    classFile = ENABLED ? read(shortLookups) : Optional.empty();
    shared = define(Optional.empty()).orElse(LeafSearch.class);
  }

  /** Returns a search on the class that files share. */
  static IntegerSearch shared(Plan plan) {
    return construct(variantFor(plan).shared, plan);
  }

  /** Returns a search on a new class, if one can be defined. That takes some milliseconds. */
  static Optional<IntegerSearch> copy(Plan plan) {
    return variantFor(plan).define(Optional.of(plan)).map(copy -> construct(copy, plan));
  }

  /** Has another thread specialise a search: now, or when another search is withdrawn. */
  static synchronized void request(AdaptiveSearch search) {
    WAITING.add(search);
    admit();
  }

  /** Gives a closed search's place to one that is waiting. */
  static synchronized void withdraw(AdaptiveSearch search) {
    WAITING.remove(search);
    ADMITTED.remove(search);
    admit();
  }

  static synchronized boolean isWaiting(AdaptiveSearch search) {
    return WAITING.contains(search);
  }

  /** Returns the plan that the caller's class was specialised for, or null. */
  static @Nullable Plan constantOf(MethodHandles.Lookup caller) {
    try {
      Optional<?> plan =
          MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Optional.class);
      return plan == null ? null : (Plan) plan.orElse(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }

  private static void admit() {
    for (Iterator<AdaptiveSearch> waiting = WAITING.iterator();
        waiting.hasNext() && ADMITTED.size() < MAX_COPIES; ) {
      AdaptiveSearch search = waiting.next();
      if (!Daemons.start("minwep-specialize", search::specialize)) {
        return;
      }
      waiting.remove();
      ADMITTED.add(search);
    }
  }

  private static Specializer variantFor(Plan plan) {
    return VARIANTS.computeIfAbsent(plan.shortLookups(), Specializer::new);
  }

  private static IntegerSearch construct(Class<?> copy, Plan plan) {
    try {
      return (IntegerSearch) copy.getDeclaredConstructor(Plan.class).newInstance(plan);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(copy + " cannot be created; exclude it from shrinking", e);
    }
  }

  private Optional<Class<?>> define(Optional<Plan> plan) {
    try {
      return classFile.isEmpty()
          ? Optional.empty()
          : Optional.of(
              MethodHandles.lookup()
                  .defineHiddenClassWithClassData(classFile.get(), plan, true)
                  .lookupClass());
    } catch (IllegalAccessException | LinkageError | SecurityException | OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  private static Optional<byte[]> read(Set<String> shortLookups) {
    try (InputStream in = LeafSearch.class.getResourceAsStream("LeafSearch.class")) {
      return in == null
          ? Optional.empty()
          : Optional.of(MethodPadding.apply(in.readAllBytes(), shortLookups));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
