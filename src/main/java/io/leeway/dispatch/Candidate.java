package io.leeway.dispatch;

import java.util.List;

/** A point for each hour, with the round that proposed them. */
record Candidate(List<Point> points, Round round) {

    static Candidate of(Round round) {
        return new Candidate(round.trials(), round);
    }

    Terms terms() {
        return round.terms();
    }

    boolean holds() {
        return points.stream().allMatch(Point::holds);
    }

    double cost() {
        return points.stream().mapToDouble(Point::cost).sum();
    }

    double penalisedCost() {
        return points.stream()
                .mapToDouble(point -> point.penalisedCost(terms().scales()))
                .sum();
    }

    Candidate with(List<Point> others) {
        return new Candidate(others, round);
    }

    /** This one, unless the other is better by more than the margin. */
    Candidate orBetter(Candidate other, double margin) {
        return other.penalisedCost() < penalisedCost() - margin ? other : this;
    }
}
