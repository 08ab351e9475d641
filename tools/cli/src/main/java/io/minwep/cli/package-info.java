/** The {@code minwep} command: a file for each subcommand. Its classes are not API. */
@NullMarked
package io.minwep.cli;

import org.jspecify.annotations.NullMarked;
