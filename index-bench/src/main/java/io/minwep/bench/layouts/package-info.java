/** The paper's family of tree layouts, its measures of locality, and its experiments. */
@NullMarked
package io.minwep.bench.layouts;

import org.jspecify.annotations.NullMarked;
