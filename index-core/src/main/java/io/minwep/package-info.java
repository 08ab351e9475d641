/** The reader: all that a service imports. Start at {@link io.minwep.Index}. */
@NullMarked
package io.minwep;

import org.jspecify.annotations.NullMarked;
