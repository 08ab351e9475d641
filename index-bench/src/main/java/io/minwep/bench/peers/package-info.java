/** What is measured: minwep and its peers, behind one interface. */
@NullMarked
package io.minwep.bench.peers;

import org.jspecify.annotations.NullMarked;
