/** Opens, places, reloads and closes one index file or a folder of shards. Not API. */
@NullMarked
package io.minwep.internal.store;

import org.jspecify.annotations.NullMarked;
