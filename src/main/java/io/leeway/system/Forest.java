package io.leeway.system;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A graph that is grown edge by edge and names the loop that an edge would close. */
final class Forest {
    private static final int LOOPS_NAMED = 10;
    private static final int NAMES_SHOWN = 60;

    private final List<String> names;
    private final int[] leader;
    private final List<int[]> edges = new ArrayList<>();
    private int loops;

    Forest(List<String> names) {
        this.names = names;
        this.leader = IntStream.range(0, names.size()).toArray();
    }

    /** Adds the edge unless its ends are already connected. */
    boolean join(int a, int b) {
        if (tree(a) == tree(b)) {
            return false;
        }
        leader[tree(a)] = tree(b);
        edges.add(new int[] {a, b});
        return true;
    }

    /** The same number for all vertices of one tree. */
    int tree(int vertex) {
        int at = vertex;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    /** The loop that an edge from a to b closes. Only the first few are traced, since each costs a search. */
    Optional<String> loop(int a, int b) {
        return ++loops > LOOPS_NAMED ? Optional.empty() : Optional.of(path(a, b) + " - " + names.get(a));
    }

    String path(int from, int to) {
        var neighbours = new HashMap<Integer, List<Integer>>();
        for (var edge : edges) {
            neighbours.computeIfAbsent(edge[0], vertex -> new ArrayList<>()).add(edge[1]);
            neighbours.computeIfAbsent(edge[1], vertex -> new ArrayList<>()).add(edge[0]);
        }
        var towardsEnd = new int[names.size()];
        Arrays.fill(towardsEnd, -1);
        towardsEnd[to] = to;
        for (var queue = new ArrayDeque<>(List.of(to)); !queue.isEmpty(); ) {
            int vertex = queue.remove();
            for (int next : neighbours.getOrDefault(vertex, List.of())) {
                if (towardsEnd[next] < 0) {
                    towardsEnd[next] = vertex;
                    queue.add(next);
                }
            }
        }
        var path = new ArrayList<>(List.of(from));
        for (int at = from; at != to; at = towardsEnd[at]) {
            path.add(towardsEnd[at]);
        }
        return list(path, " - ");
    }

    /** The vertices of each tree that holds none of the roots. */
    Collection<List<Integer>> islands(Collection<Integer> roots) {
        var fed = roots.stream().map(this::tree).collect(Collectors.toSet());
        var islands = new LinkedHashMap<Integer, List<Integer>>();
        for (int vertex = 0; vertex < leader.length; vertex++) {
            if (!fed.contains(tree(vertex))) {
                islands.computeIfAbsent(tree(vertex), tree -> new ArrayList<>()).add(vertex);
            }
        }
        return islands.values();
    }

    String list(List<Integer> vertices, String separator) {
        var shown = vertices.stream().limit(NAMES_SHOWN).map(names::get).collect(Collectors.joining(separator));
        int more = vertices.size() - NAMES_SHOWN;
        return more > 0 ? shown + separator + "(" + more + " more)" : shown;
    }
}
