/** Readers for the formats in which well-known lists are published. */
@NullMarked
package io.minwep.cli.lists;

import org.jspecify.annotations.NullMarked;
