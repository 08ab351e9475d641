/** What the other internal packages share. Not API. */
@NullMarked
package io.minwep.internal;

import org.jspecify.annotations.NullMarked;
