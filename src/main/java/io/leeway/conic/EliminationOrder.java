package io.leeway.conic;

import java.util.Arrays;

/**
 * A minimum-degree order for the reduced KKT matrix, counting fill, which ojAlgo's own ordering does not. An equality
 * waits for its variables, so that its pivot is a Schur complement and not the regularisation alone.
 */
final class EliminationOrder {
    private final int variables;
    private final int[][] original;
    private final int[][] neighbours;
    private final int[] degree;
    private final int[] waitingFor;
    private final int denseDegree;

    /** Eligible nodes, in a doubly linked list for each degree. */
    private final int[] first;

    private final int[] next;
    private final int[] previous;
    private int lowest;

    private final int[] mark;
    private int stamp;

    /** Nodes below {@code variables} are variables and the rest equalities; no node is its own neighbour. */
    static int[] of(int[][] adjacency, int variables) {
        return new EliminationOrder(adjacency, variables).eliminateAll();
    }

    private EliminationOrder(int[][] adjacency, int variables) {
        int size = adjacency.length;
        this.variables = variables;
        original = adjacency;
        neighbours = new int[size][];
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
            if (node < variables) {
                enlist(node);
                continue;
            }
            for (int variable : adjacency[node]) {
                waitingFor[node] += holdsUpEqualities(variable) ? 1 : 0;
            }
            if (waitingFor[node] == 0) {
                enlist(node);
            }
        }
    }

    /** Waiting for a variable that is in very many rows would join all those rows into one dense block. */
    private boolean holdsUpEqualities(int node) {
        return node < variables && original[node].length <= denseDegree;
    }

    private int[] eliminateAll() {
        var order = new int[degree.length];
        for (int step = 0; step < order.length; step++) {
            while (first[lowest] < 0) {
                lowest++;
            }
            order[step] = first[lowest];
            eliminate(order[step]);
        }
        return order;
    }

    private void eliminate(int pivot) {
        delist(pivot);
        for (int index = 0; index < degree[pivot]; index++) {
            int node = neighbours[pivot][index];
            if (waitingFor[node] == 0) {
                delist(node);
            }
            absorb(node, pivot);
            if (waitingFor[node] == 0) {
                enlist(node);
            }
        }
        if (holdsUpEqualities(pivot)) {
            for (int node : original[pivot]) {
                if (node >= variables && --waitingFor[node] == 0) {
                    enlist(node);
                }
            }
        }
    }

    /** Replaces the pivot, among the node's neighbours, by the pivot's own neighbours. */
    private void absorb(int node, int pivot) {
        int[] list = neighbours[node];
        int size = 0;
        mark[node] = ++stamp;
        for (int index = 0; index < degree[node]; index++) {
            if (list[index] != pivot) {
                mark[list[index]] = stamp;
                list[size++] = list[index];
            }
        }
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
    }

    private void enlist(int node) {
        previous[node] = -1;
        next[node] = first[degree[node]];
        if (next[node] >= 0) {
            previous[next[node]] = node;
        }
        first[degree[node]] = node;
        lowest = Math.min(lowest, degree[node]);
    }

    private void delist(int node) {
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
