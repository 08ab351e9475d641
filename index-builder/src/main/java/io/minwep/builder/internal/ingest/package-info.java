/**
 * Checks incoming keys, applies the duplicate rules, and routes keys to a sorter or writer. Not
 * API.
 */
@NullMarked
package io.minwep.builder.internal.ingest;

import org.jspecify.annotations.NullMarked;
