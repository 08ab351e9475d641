/** The {@code bench} command: a file for each subcommand. */
@NullMarked
package io.minwep.bench;

import org.jspecify.annotations.NullMarked;
