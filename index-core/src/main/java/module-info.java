/** Opens and searches minwep index files. Start at {@link io.minwep.Index}. */
// Agrona and Chronicle are optional automatic modules, and the builder is compiled later.
@SuppressWarnings({"requires-automatic", "module"})
module io.minwep {
  requires static org.jspecify;
  requires static jdk.management;
  requires static org.agrona;
  requires static chronicle.bytes;
  requires static chronicle.core;

  exports io.minwep;
  exports io.minwep.interop;
  exports io.minwep.layout;
  exports io.minwep.internal to
      io.minwep.builder;
  exports io.minwep.internal.format to
      io.minwep.builder;
  exports io.minwep.internal.store to
      io.minwep.builder;
}
