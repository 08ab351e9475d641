/** What every reader of keys has in common, and the reader of bare keys. */
@NullMarked
package io.minwep.cli.input;

import org.jspecify.annotations.NullMarked;
