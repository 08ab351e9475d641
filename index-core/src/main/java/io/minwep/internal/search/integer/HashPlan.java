package io.minwep.internal.search.integer;

/**
 * The plan of a search that answers {@code contains} from the hash table.
 *
 * @param tree the tree section
 * @param table the hash table
 * @param ordered the plan for all other lookups, and for keys that are not in the table
 */
record HashPlan(Tree tree, HashTable table, Plan ordered) implements Plan {
  private static final SearchSpecializer<IntegerSearch> SEARCH =
      new SearchSpecializer<>(IntegerSearch.class, HashSearch.class, /* usesKernel= */ false);

  @Override
  public IntegerSearch newSearch(boolean specialized) {
    return SEARCH.newInstance(specialized, this, ordered.newSearch(specialized));
  }
}
