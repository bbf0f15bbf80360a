package io.leeway.conic;

import java.util.Arrays;

/**
 * A minimum-degree order for the reduced KKT matrix, counting fill, which ojAlgo's own ordering does not. An equality
 * waits for its variables, so that its pivot is a Schur complement and not the regularisation alone.
 */
final class EliminationOrder {
    private final int variables;
    private final int[][] original;
    /** Each node's list is of the length given, and may still hold nodes that have gone. */
    private final int[][] neighbours;

    private final int[] listed;
    private final boolean[] gone;
    private final int[] degree;

    /** The nodes that were last joined into one clique are marked with its pivot, and so many of them are left. */
    private final int[] clique;

    private int cliquePivot = -2;
    private int cliqueSize;
    /** For each node, one until its stage's turn comes, and for an equality one more for each variable that is left. */
    private final int[] waitingFor;

    private final int denseDegree;

    private final int[][] byStage;

    /** Eligible nodes, in a doubly linked list for each degree. */
    private final int[] first;

    private final int[] next;
    private final int[] previous;
    private int lowest;
    private int eligible;

    private final int[] mark;
    private int stamp;

    /**
     * Nodes below {@code variables} are variables and the rest equalities; no node is its own neighbour. Left to itself,
     * minimum degree runs along a store or a CHP through all the stages and joins them into one dense block. So it takes one
     * stage at a time, and the last first, since a stage needs only a few variables of the one before.
     *
     * @param stageStart the first variable of each stage
     */
    static int[] of(int[][] adjacency, int variables, int[] stageStart) {
        return new EliminationOrder(adjacency, variables, stages(adjacency, variables, stageStart)).eliminateAll();
    }

    /** An equality is of the last stage that it has a variable of. */
    private static int[] stages(int[][] adjacency, int variables, int[] stageStart) {
        var stage = new int[adjacency.length];
        for (int index = 1; index < stageStart.length; index++) {
            Arrays.fill(
                    stage, stageStart[index], index + 1 < stageStart.length ? stageStart[index + 1] : variables, index);
        }
        for (int node = variables; node < stage.length; node++) {
            for (int variable : adjacency[node]) {
                stage[node] = Math.max(stage[node], stage[variable]);
            }
        }
        return stage;
    }

    private EliminationOrder(int[][] adjacency, int variables, int[] stages) {
        int size = adjacency.length;
        byStage = grouped(stages);
        this.variables = variables;
        original = adjacency;
        neighbours = new int[size][];
        listed = new int[size];
        gone = new boolean[size];
        clique = new int[size];
        Arrays.fill(clique, -1);
        degree = new int[size];
        waitingFor = new int[size];
        first = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        mark = new int[size];
        denseDegree = Math.max(100, (int) (4 * Math.sqrt(size)));
        Arrays.fill(first, -1);
        for (int node = 0; node < size; node++) {
            neighbours[node] = adjacency[node].clone();
            degree[node] = adjacency[node].length;
            listed[node] = degree[node];
            waitingFor[node] = 1;
            for (int index = 0; node >= variables && index < degree[node]; index++) {
                waitingFor[node] += holdsUpEqualities(adjacency[node][index]) ? 1 : 0;
            }
        }
    }

    private static int[][] grouped(int[] stages) {
        var counts = new int[Arrays.stream(stages).max().orElse(0) + 1];
        Arrays.stream(stages).forEach(stage -> counts[stage]++);
        var groups = new int[counts.length][];
        Arrays.setAll(groups, stage -> new int[counts[stage]]);
        for (int node = stages.length - 1; node >= 0; node--) {
            groups[stages[node]][--counts[stages[node]]] = node;
        }
        return groups;
    }

    /** Waiting for a variable that is in very many rows would join all those rows into one dense block. */
    private boolean holdsUpEqualities(int node) {
        return node < variables && original[node].length <= denseDegree;
    }

    private int[] eliminateAll() {
        var order = new int[degree.length];
        int step = 0;
        for (int stage = byStage.length - 1; stage >= 0; stage--) {
            for (int node : byStage[stage]) {
                release(node);
            }
            for (; eligible > 0; step++) {
                while (first[lowest] < 0) {
                    lowest++;
                }
                order[step] = first[lowest];
                eliminate(order[step]);
            }
        }
        return order;
    }

    private void release(int node) {
        if (--waitingFor[node] == 0) {
            enlist(node);
        }
    }

    private void eliminate(int pivot) {
        delist(pivot);
        gone[pivot] = true;
        markNeighbours(pivot);
        // Most pivots of a dense block have no neighbour outside it, and so join nothing that is not joined already.
        boolean fills = clique[pivot] != cliquePivot || degree[pivot] != cliqueSize - 1;
        cliquePivot = pivot;
        cliqueSize = degree[pivot];
        for (int index = 0; index < degree[pivot]; index++) {
            int node = neighbours[pivot][index];
            clique[node] = pivot;
            if (waitingFor[node] == 0) {
                delist(node);
            }
            if (fills) {
                absorb(node, pivot);
            } else {
                degree[node]--;
            }
            if (waitingFor[node] == 0) {
                enlist(node);
            }
        }
        if (holdsUpEqualities(pivot)) {
            for (int node : original[pivot]) {
                if (node >= variables) {
                    release(node);
                }
            }
        }
    }

    /** Marks the node and its neighbours, and drops those that have gone from its list. */
    private void markNeighbours(int node) {
        int[] list = neighbours[node];
        int size = 0;
        mark[node] = ++stamp;
        for (int index = 0; index < listed[node]; index++) {
            int neighbour = list[index];
            mark[neighbour] = stamp;
            list[size] = neighbour;
            size += gone[neighbour] ? 0 : 1;
        }
        listed[node] = size;
    }

    /** Replaces the pivot, among the node's neighbours, by the pivot's own neighbours. */
    private void absorb(int node, int pivot) {
        markNeighbours(node);
        int[] list = neighbours[node];
        int size = listed[node];
        if (list.length < size + degree[pivot]) {
            list = Arrays.copyOf(list, 2 * size + degree[pivot]);
            neighbours[node] = list;
        }
        int[] added = neighbours[pivot];
        for (int index = 0; index < degree[pivot]; index++) {
            if (mark[added[index]] != stamp) {
                list[size++] = added[index];
            }
        }
        degree[node] = size;
        listed[node] = size;
    }

    private void enlist(int node) {
        eligible++;
        previous[node] = -1;
        next[node] = first[degree[node]];
        if (next[node] >= 0) {
            previous[next[node]] = node;
        }
        first[degree[node]] = node;
        lowest = Math.min(lowest, degree[node]);
    }

    private void delist(int node) {
        eligible--;
        if (previous[node] >= 0) {
            next[previous[node]] = next[node];
        } else {
            first[degree[node]] = next[node];
        }
        if (next[node] >= 0) {
            previous[next[node]] = previous[node];
        }
    }
}
