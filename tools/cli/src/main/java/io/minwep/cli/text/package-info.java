/**
 * Reads keys from text as people save it: lists, tables, JSON Lines and the output of SQL consoles.
 */
@NullMarked
package io.minwep.cli.text;

import org.jspecify.annotations.NullMarked;
