package io.leeway.system.internal;

import io.leeway.system.Branch;
import io.leeway.system.GasNetwork;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the parts of a network, such as spare busbars, that nothing feeds and that have nothing on them. */
public final class Islands {
    private Islands() {}

    public static Set<String> emptyBuses(Collection<String> buses, List<Branch> branches, Collection<String> occupied) {
        var joins = branches.stream().filter(Branch::closed).map(branch -> List.of(branch.from(), branch.to()));
        return empty(buses, joins.toList(), occupied);
    }

    public static Set<String> emptyGasNodes(
            Collection<String> nodes, Collection<? extends GasNetwork.Link> links, Collection<String> occupied) {
        var joins = links.stream().filter(GasNetwork.Link::open).map(link -> List.of(link.from(), link.to()));
        return empty(nodes, joins.toList(), occupied);
    }

    /**
     * The places that have no path to an occupied one.
     *
     * @param joins the two ends of each closed branch
     * @param occupied where anything feeds or draws
     */
    private static Set<String> empty(Collection<String> places, List<List<String>> joins, Collection<String> occupied) {
        var names = List.copyOf(places);
        var at = new HashMap<String, Integer>();
        names.forEach(name -> at.put(name, at.size()));
        var forest = new Forest(names);
        for (var ends : joins) {
            if (at.keySet().containsAll(ends)) {
                forest.join(at.getOrDefault(ends.get(0), 0), at.getOrDefault(ends.get(1), 0));
            }
        }
        var roots = occupied.stream()
                .filter(at::containsKey)
                .map(name -> at.getOrDefault(name, 0))
                .toList();
        var empty = new LinkedHashSet<String>();
        if (!roots.isEmpty()) {
            forest.islands(roots).forEach(island -> island.forEach(place -> empty.add(names.get(place))));
        }
        return empty;
    }
}
