package io.leeway.conic;

import java.util.Arrays;

/**
 * The sparsity of the reduced KKT matrix {@code [G'W⁻²G, E'; E, 0]}, where E holds the equality rows and G the rest:
 * its elimination order, and where each row's contribution goes. A block is a non-negative row or a whole cone, and
 * fills a dense square over the variables in it.
 */
final class KktPattern {
    final SparseRows matrix;
    final Cones cones;
    final int size;

    /** Where each variable, and then each equality, stands in the elimination order. */
    final int[] position;

    /** The permuted upper triangle in compressed columns, with the diagonal last in each. */
    final int[] columnStart;

    final int[] rowIndex;

    /** The variables of each block, and for each cone entry of the matrix its place in that list. */
    final int[] blockStart;

    final int[] blockVariable;
    final int[] localIndex;

    /** Slots of each block's lower triangle, row by row and block after block; and of each equality entry. */
    final int[] pairSlot;

    final int[] equalitySlot;

    private final int[] stageStart;
    private final int[] pairStart;
    private final int[] memberStart;
    private final int[] memberBlock;
    private final int[] memberPlace;

    KktPattern(StandardForm form) {
        matrix = form.a;
        cones = form.cones;
        stageStart = form.stageStart;
        size = matrix.columns + cones.zero;
        blockStart = new int[cones.degree() + 1];
        pairStart = new int[cones.degree() + 1];
        blockVariable = new int[matrix.column.length];
        localIndex = new int[matrix.column.length];
        listBlocks();
        memberStart = new int[matrix.columns + 1];
        memberBlock = new int[blockStart[cones.degree()]];
        memberPlace = new int[memberBlock.length];
        listMemberships();

        int[][] adjacency = adjacency();
        int[] order = EliminationOrder.of(adjacency, matrix.columns, stageStart);
        position = new int[size];
        int ends = 0;
        for (int step = 0; step < size; step++) {
            position[order[step]] = step;
            ends += adjacency[step].length;
        }
        columnStart = new int[size + 1];
        rowIndex = new int[size + ends / 2];
        pairSlot = new int[pairStart[cones.degree()]];
        equalitySlot = new int[matrix.start[cones.zero]];
        layOutColumns(adjacency, order);
        placeEqualities();
    }

    boolean fits(StandardForm form) {
        return cones.sameShape(form.cones) && matrix.samePattern(form.a) && Arrays.equals(stageStart, form.stageStart);
    }

    int diagonalSlot(int step) {
        return columnStart[step + 1] - 1;
    }

    private void listBlocks() {
        int linear = cones.linearEnd - cones.zero;
        var place = new int[matrix.columns];
        Arrays.fill(place, -1);
        int count = 0;
        for (int block = 0; block < cones.degree(); block++) {
            int firstRow = block < linear ? cones.zero + block : cones.start[block - linear];
            int endRow = block < linear ? firstRow + 1 : cones.start[block - linear + 1];
            for (int at = matrix.start[firstRow]; at < matrix.start[endRow]; at++) {
                int variable = matrix.column[at];
                if (place[variable] < blockStart[block]) {
                    place[variable] = count;
                    blockVariable[count++] = variable;
                }
                localIndex[at] = place[variable] - blockStart[block];
            }
            blockStart[block + 1] = count;
            pairStart[block + 1] = Math.addExact(pairStart[block], triangle(count - blockStart[block]));
        }
    }

    private void listMemberships() {
        for (int at = 0; at < memberBlock.length; at++) {
            memberStart[blockVariable[at] + 1]++;
        }
        for (int variable = 0; variable < matrix.columns; variable++) {
            memberStart[variable + 1] += memberStart[variable];
        }
        int[] free = memberStart.clone();
        for (int block = 0; block < cones.degree(); block++) {
            for (int at = blockStart[block]; at < blockStart[block + 1]; at++) {
                memberBlock[free[blockVariable[at]]] = block;
                memberPlace[free[blockVariable[at]]++] = at - blockStart[block];
            }
        }
    }

    private int[][] adjacency() {
        var adjacency = new int[size][];
        var equalities = new int[matrix.columns];
        for (int at = 0; at < matrix.start[cones.zero]; at++) {
            equalities[matrix.column[at]]++;
        }
        var seenBy = new int[matrix.columns];
        var found = new int[matrix.columns];
        for (int variable = 0; variable < matrix.columns; variable++) {
            int count = 0;
            seenBy[variable] = variable + 1;
            for (int member = memberStart[variable]; member < memberStart[variable + 1]; member++) {
                for (int at = blockStart[memberBlock[member]]; at < blockStart[memberBlock[member] + 1]; at++) {
                    if (seenBy[blockVariable[at]] != variable + 1) {
                        seenBy[blockVariable[at]] = variable + 1;
                        found[count++] = blockVariable[at];
                    }
                }
            }
            adjacency[variable] = new int[count + equalities[variable]];
            System.arraycopy(found, 0, adjacency[variable], equalities[variable], count);
        }
        for (int row = 0; row < cones.zero; row++) {
            adjacency[matrix.columns + row] =
                    Arrays.copyOfRange(matrix.column, matrix.start[row], matrix.start[row + 1]);
            for (int variable : adjacency[matrix.columns + row]) {
                adjacency[variable][--equalities[variable]] = matrix.columns + row;
            }
        }
        return adjacency;
    }

    private void layOutColumns(int[][] adjacency, int[] order) {
        var slotOf = new int[size];
        int slot = 0;
        for (int step = 0; step < size; step++) {
            int node = order[step];
            for (int neighbour : adjacency[node]) {
                if (position[neighbour] < step) {
                    slotOf[neighbour] = slot;
                    rowIndex[slot++] = position[neighbour];
                }
            }
            slotOf[node] = slot;
            rowIndex[slot++] = step;
            columnStart[step + 1] = slot;
            if (node < matrix.columns) {
                placePairs(node, slotOf);
            }
        }
    }

    private void placePairs(int variable, int[] slotOf) {
        for (int member = memberStart[variable]; member < memberStart[variable + 1]; member++) {
            int block = memberBlock[member];
            int mine = memberPlace[member];
            for (int other = 0; other < blockStart[block + 1] - blockStart[block]; other++) {
                int partner = blockVariable[blockStart[block] + other];
                if (position[partner] <= position[variable]) {
                    pairSlot[pairStart[block] + triangle(Math.max(mine, other)) + Math.min(mine, other)] =
                            slotOf[partner];
                }
            }
        }
    }

    private void placeEqualities() {
        for (int row = 0; row < cones.zero; row++) {
            int equality = position[matrix.columns + row];
            for (int at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
                int variable = position[matrix.column[at]];
                int slot = columnStart[Math.max(equality, variable)];
                while (rowIndex[slot] != Math.min(equality, variable)) {
                    slot++;
                }
                equalitySlot[at] = slot;
            }
        }
    }

    static int triangle(int side) {
        return Math.multiplyExact(side, side + 1) / 2;
    }
}
