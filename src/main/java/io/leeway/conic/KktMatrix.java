package io.leeway.conic;

import java.util.Arrays;

/** The values of the reduced KKT matrix of one program, assembled anew for each scaling. */
final class KktMatrix {
    final double[] values;
    private final KktPattern pattern;
    private final SparseRows a;
    private final Cones cones;

    /** For each cone's rows G, the lower triangle of {@code -G'JG}, which no scaling changes. */
    private final double[] coneConstant;

    private final double[] dense;

    KktMatrix(KktPattern pattern, SparseRows a) {
        this.pattern = pattern;
        this.a = a;
        cones = pattern.cones;
        values = new double[pattern.rowIndex.length];
        dense = new double[a.columns];
        int pairs = 0;
        for (int cone = 0; cone < cones.count; cone++) {
            pairs += KktPattern.triangle(width(cone));
        }
        coneConstant = new double[pairs];
        for (int cone = 0, offset = 0; cone < cones.count; offset += KktPattern.triangle(width(cone++))) {
            for (int row = cones.start[cone]; row < cones.start[cone + 1]; row++) {
                addOuterProduct(row, row == cones.start[cone] ? -1 : 1, offset);
            }
        }
    }

    void assemble(Scaling scaling) {
        Arrays.fill(values, 0);
        for (int at = 0; at < pattern.equalitySlot.length; at++) {
            values[pattern.equalitySlot[at]] = a.value[at];
        }
        addCones(scaling, addLinearRows(scaling));
    }

    private int addLinearRows(Scaling scaling) {
        int[] slot = pattern.pairSlot;
        int pair = 0;
        for (int row = cones.zero; row < cones.linearEnd; row++) {
            for (int first = a.start[row], i = first; i < a.start[row + 1]; i++) {
                double weighted = scaling.w[row] * a.value[i];
                for (int j = first; j <= i; j++) {
                    values[slot[pair++]] += weighted * a.value[j];
                }
            }
        }
        return pair;
    }

    /** A cone's W⁻² is a multiple of {@code 2 (Jw)(Jw)' - J}. */
    private void addCones(Scaling scaling, int firstPair) {
        int[] slot = pattern.pairSlot;
        int pair = firstPair;
        for (int cone = 0; cone < cones.count; cone++) {
            int width = width(cone);
            Arrays.fill(dense, 0, width, 0);
            for (int row = cones.start[cone]; row < cones.start[cone + 1]; row++) {
                double weight = row == cones.start[cone] ? scaling.w[row] : -scaling.w[row];
                for (int at = a.start[row]; at < a.start[row + 1]; at++) {
                    dense[pattern.localIndex[at]] += weight * a.value[at];
                }
            }
            double size = scaling.inverseEtaSquared[cone];
            for (int i = 0; i < width; i++) {
                for (int j = 0; j <= i; j++, pair++) {
                    values[slot[pair]] += size * (2 * dense[i] * dense[j] + coneConstant[pair - firstPair]);
                }
            }
        }
    }

    private void addOuterProduct(int row, int sign, int offset) {
        for (int i = a.start[row]; i < a.start[row + 1]; i++) {
            for (int j = a.start[row]; j < a.start[row + 1]; j++) {
                if (pattern.localIndex[j] <= pattern.localIndex[i]) {
                    coneConstant[offset + KktPattern.triangle(pattern.localIndex[i]) + pattern.localIndex[j]] +=
                            sign * a.value[i] * a.value[j];
                }
            }
        }
    }

    private int width(int cone) {
        int block = cones.linearEnd - cones.zero + cone;
        return pattern.blockStart[block + 1] - pattern.blockStart[block];
    }
}
