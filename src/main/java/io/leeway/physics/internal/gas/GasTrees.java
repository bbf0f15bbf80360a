package io.leeway.physics.internal.gas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Trees of open links grown from the roots, never backwards through a regulator, and the chords that are left over. */
final class GasTrees {
    static final int ROOT = -1;
    private static final int UNREACHED = -2;

    /** The nodes reached, parents first. */
    final int[] order;

    /** By node, the link to its parent. */
    final int[] parentLink;

    final int[] chords;

    GasTrees(List<LinkState> links, List<List<Integer>> linksAt, List<Integer> roots) {
        parentLink = new int[linksAt.size()];
        Arrays.fill(parentLink, UNREACHED);
        var reached = new ArrayList<>(roots);
        roots.forEach(root -> parentLink[root] = ROOT);
        var used = new boolean[links.size()];
        for (int next = 0; next < reached.size(); next++) {
            int node = reached.get(next);
            for (int index : linksAt.get(node)) {
                var link = links.get(index);
                int far = link.across(node);
                if (!link.shut && parentLink[far] == UNREACHED && (node == link.from || !link.regulates())) {
                    parentLink[far] = index;
                    used[index] = true;
                    reached.add(far);
                }
            }
        }
        order = reached.stream().mapToInt(Integer::intValue).toArray();
        chords = IntStream.range(0, links.size())
                .filter(index -> !used[index] && !links.get(index).shut)
                .toArray();
    }

    /** Given the chords' inflows, fills in those of the trees' links, and returns what each node and its tree take. */
    double[] carry(List<LinkState> links, double[] takenMw, double[] inflowMw) {
        double[] needed = takenMw.clone();
        for (int index : chords) {
            var link = links.get(index);
            needed[link.from] += inflowMw[index];
            needed[link.to] -= inflowMw[index] * link.deliveredShare;
        }
        for (int next = order.length - 1; next >= 0 && parentLink[order[next]] != ROOT; next--) {
            int node = order[next];
            int index = parentLink[node];
            var link = links.get(index);
            inflowMw[index] = node == link.to ? needed[node] / link.deliveredShare : -needed[node];
            needed[link.across(node)] += node == link.to ? inflowMw[index] : needed[node] * link.deliveredShare;
        }
        return needed;
    }

    boolean reachAll() {
        return order.length == parentLink.length;
    }
}
