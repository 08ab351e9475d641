/** Reads keys from files, pipes and arguments. */
@NullMarked
package io.minwep.cli.input;

import org.jspecify.annotations.NullMarked;
