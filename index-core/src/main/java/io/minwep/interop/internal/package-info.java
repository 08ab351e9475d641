/** What the adapters share. Not API. */
@NullMarked
package io.minwep.interop.internal;

import org.jspecify.annotations.NullMarked;
