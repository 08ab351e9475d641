package io.minwep.cli;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * A command's three standard streams.
 *
 * @param in keys, when no file or argument gives them
 * @param out results
 * @param err messages and progress
 * @param errIsTerminal whether a person is watching {@code err}
 */
record Streams(InputStream in, Output out, PrintWriter err, boolean errIsTerminal) {}
