/** Reads and writes Roaring's portable formats, one container at a time. */
@NullMarked
package io.minwep.cli.roaring;

import org.jspecify.annotations.NullMarked;
