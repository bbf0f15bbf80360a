package io.leeway.system.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A graph of named vertices that is grown edge by edge, and knows which of them are connected. */
public final class Forest {
    private static final int NAMES_SHOWN = 60;

    private final List<String> names;
    private final int[] leader;

    public Forest(List<String> names) {
        this.names = names;
        this.leader = IntStream.range(0, names.size()).toArray();
    }

    /** Adds an edge, and says whether its ends were apart before. */
    public boolean join(int a, int b) {
        if (tree(a) == tree(b)) {
            return false;
        }
        leader[tree(a)] = tree(b);
        return true;
    }

    /** The same number for all vertices that are connected. */
    public int tree(int vertex) {
        int at = vertex;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    /** The vertices of each tree that holds none of the roots. */
    public Collection<List<Integer>> islands(Collection<Integer> roots) {
        var fed = roots.stream().map(this::tree).collect(Collectors.toSet());
        var islands = new LinkedHashMap<Integer, List<Integer>>();
        for (int vertex = 0; vertex < leader.length; vertex++) {
            if (!fed.contains(tree(vertex))) {
                islands.computeIfAbsent(tree(vertex), tree -> new ArrayList<>()).add(vertex);
            }
        }
        return islands.values();
    }

    public String list(List<Integer> vertices) {
        var shown = vertices.stream().limit(NAMES_SHOWN).map(names::get).collect(Collectors.joining(", "));
        int more = vertices.size() - NAMES_SHOWN;
        return more > 0 ? shown + ", (" + more + " more)" : shown;
    }
}
