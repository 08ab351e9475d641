/** Searches integer keys: the tree, its guide, and batches. Not API. */
@NullMarked
package io.minwep.internal.search.integer;

import org.jspecify.annotations.NullMarked;
