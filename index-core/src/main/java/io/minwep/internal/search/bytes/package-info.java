/** Searches byte keys: strings, hashes, UUIDs and addresses. Not API. */
@NullMarked
package io.minwep.internal.search.bytes;

import org.jspecify.annotations.NullMarked;
