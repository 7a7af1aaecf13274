package dev.variate.montecarlo;

/** What some points have shown. */
final class Tally {
    final Moments points;

    /** Of things that are independent where the points are not: antithetic pairs, or randomisations of a point set. */
    final Moments groups;

    final Outliers terms;
    final Outliers weights;

    Tally(int columns, Outliers terms, Outliers weights) {
        points = new Moments(columns);
        groups = new Moments(columns);
        this.terms = terms;
        this.weights = weights;
    }

    /** For so many points in all. */
    static Tally empty(Problem problem, long planned) {
        return new Tally(problem.columns(), new Outliers(planned), new Outliers(planned));
    }

    void add(Tally other) {
        points.add(other.points);
        if (other.groups.count() > 0) {
            groups.add(other.groups);
        }
        terms.add(other.terms);
        weights.add(other.weights);
    }

    Moments independent() {
        return groups.count() > 0 ? groups : points;
    }
}
