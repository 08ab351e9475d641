/** Helpers shared by the stages of a build, and with the tools. Not API. */
@NullMarked
package io.minwep.builder.internal;

import org.jspecify.annotations.NullMarked;
