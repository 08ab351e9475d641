/** Keys and queries, and the files that hold them. */
@NullMarked
package io.minwep.bench.data;

import org.jspecify.annotations.NullMarked;
