package io.minwep.internal.search.integer;

/**
 * Everything that a search knows about one file. A plan consists of records, because the JIT treats
 * the fields of a constant record as constants; see {@link SearchSpecializer}.
 */
interface Plan {
  /** Returns a search whose classes are either compiled for this plan, or shared by all plans. */
  IntegerSearch newSearch(boolean specialized);
}
