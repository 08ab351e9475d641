package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import io.minwep.internal.memory.Topology.Node;
import java.util.List;

/**
 * An index in memory, and how it got there.
 *
 * @param header its header
 * @param replicas the whole index: once, or once for each of {@code nodes}
 * @param nodes the NUMA node of each replica, or empty if there is one replica
 * @param copied whether the replicas are private copies
 * @param placement the placement that was granted
 * @param access the advice that was taken
 */
public record Placed(
    Header header,
    List<Region> replicas,
    List<Node> nodes,
    boolean copied,
    Choice<Placement> placement,
    Choice<Access> access) {}
