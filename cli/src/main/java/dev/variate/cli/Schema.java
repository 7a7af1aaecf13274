package dev.variate.cli;

import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.MultivariateDistribution;
import java.util.List;

/**
 * What a row of output holds.
 *
 * @param names empty if a row is one bare value
 * @param wholes how many of the first columns are whole numbers
 * @param labels the texts that the last column's values stand for, if any
 */
record Schema(List<String> names, int wholes, List<String> labels) {
    static Schema of(Distribution law) {
        return law instanceof MultivariateDistribution vectors
                ? new Schema(vectors.names(), 0, List.of())
                : law instanceof DiscreteDistribution counts
                        ? new Schema(List.of(), 1, counts.labels())
                        : new Schema(List.of(), 0, List.of());
    }

    int width() {
        return Math.max(1, names.size());
    }
}
