package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.Profile;
import io.minwep.ValueType;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Metadata;

/**
 * What is known of an index without reading its keys, and so also after it is closed.
 *
 * @param source the path or other name that messages use
 * @param placement the placement that was granted
 * @param access the advice that was taken
 */
public record Summary(
    String source,
    KeyEncoding encoding,
    ValueType valueType,
    long size,
    boolean hasRanges,
    Profile profile,
    Metadata metadata,
    Choice<Placement> placement,
    Choice<Access> access) {}
