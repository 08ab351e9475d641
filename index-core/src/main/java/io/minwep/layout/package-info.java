/** The MinWEP order as pure arithmetic. */
@NullMarked
package io.minwep.layout;

import org.jspecify.annotations.NullMarked;
