package io.leeway.system;

import org.jspecify.annotations.Nullable;

/**
 * A line or a transformer: an ideal tap at the {@code from} end, then a pi section whose ohms and siemens are referred
 * to the base voltage of the {@code to} bus. The impedance may be zero.
 *
 * @param gMicroS shunt conductance of the whole section, half at each end
 * @param bMicroS shunt susceptance of the whole section, half at each end; positive for line charging
 * @param tap off-nominal ratio: at no load the {@code to} voltage is the {@code from} voltage over this, in p.u.
 */
public record Branch(
        String id,
        String from,
        String to,
        double rOhm,
        double xOhm,
        double gMicroS,
        double bMicroS,
        double tap,
        @Nullable Rating rating,
        boolean closed) {
    public Branch {
        var checks = new Checks("branch " + id)
                .name("id", id)
                .name("from", from)
                .name("to", to)
                .notNegative("rOhm", rOhm)
                .notNegative("gMicroS", gMicroS)
                .finite("xOhm", xOhm)
                .finite("bMicroS", bMicroS)
                .between("tap", tap, 0.1, 10);
        if (from.equals(to)) {
            checks.fault("to", "from and to are the same bus, '" + to + "'");
        }
        checks.orThrow();
    }

    /** A closed line with no charging. */
    public static Branch line(String id, String from, String to, double rOhm, double xOhm, @Nullable Rating rating) {
        return new Branch(id, from, to, rOhm, xOhm, 0, 0, 1, rating, true);
    }
}
