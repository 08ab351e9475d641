package io.minwep.bench.peers;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Loads a private copy of the library for one contender. Differently built indexes would otherwise
 * share the JIT's profiles, and each would run slower than it does alone. Every peer has its code
 * to itself already.
 */
final class IsolatingLoader extends ClassLoader {
  private final String adapter;

  private final ClassLoader library;

  private IsolatingLoader(Class<?> adapter, boolean baseline) throws IOException {
    super(adapter.getClassLoader());
    this.adapter = adapter.getName();
    library = baseline ? Baseline.classFiles() : getParent();
  }

  /** Calls the adapter's public constructor with the path, in a new loader. */
  static <T> T open(Class<? extends T> adapter, Class<T> type, Contender contender, Path path)
      throws IOException {
    try {
      return new IsolatingLoader(adapter, contender.isBaseline())
          .loadClass(adapter.getName())
          .asSubclass(type)
          .getConstructor(Path.class)
          .newInstance(path);
    } catch (ReflectiveOperationException e) {
      throw new IOException(path + ": the index could not be opened: " + e.getCause(), e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {

    if (!isInLibrary(name) && !name.equals(adapter)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  /** The library reads its own class files, to specialise them. */
  @Override
  public @Nullable URL getResource(String name) {
    return (isInLibrary(name.replace('/', '.')) ? library : getParent()).getResource(name);
  }

  private static boolean isInLibrary(String name) {
    return name.startsWith("io.minwep.") && !name.startsWith("io.minwep.bench.");
  }

  /** Reads through another loader, which picks the right version from a multi-release jar. */
  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
