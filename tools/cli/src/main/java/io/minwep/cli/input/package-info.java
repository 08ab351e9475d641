/** Sources, options and the types that all readers share, and the reader of binary keys. */
@NullMarked
package io.minwep.cli.input;

import org.jspecify.annotations.NullMarked;
