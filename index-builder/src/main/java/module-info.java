/** Streams keys into minwep index files. Start at {@link io.minwep.builder.IndexBuilder}. */
@SuppressWarnings("requires-automatic") // Chronicle is optional.
module io.minwep.builder {
  requires transitive io.minwep;
  requires static org.jspecify;
  requires static chronicle.bytes;
  requires static chronicle.core;

  exports io.minwep.builder;
  exports io.minwep.builder.interop;
}
