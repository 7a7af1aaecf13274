package dev.variate.cli;

import dev.variate.error.VariateException;
import dev.variate.mcmc.Chains;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The draws of chains, a row for each, with the chain and the draw counted from 1. */
record ChainRows(Chains chains) implements Rows {
    private static final List<String> INDEX = List.of("chain", "draw");

    static void requireNames(List<String> names) {
        if (INDEX.stream().anyMatch(names::contains)) {
            throw new VariateException("the draws have columns named chain and draw; give the variable another name");
        }
    }

    @Override
    public Schema schema() {
        Schema state = Schema.of(chains.plan().law());
        return new Schema(
                Stream.concat(INDEX.stream(), chains.names().stream()).toList(),
                column -> column < INDEX.size() || state.isInteger(column - INDEX.size()),
                state.labels());
    }

    @Override
    public void forEach(Consumer<double[]> sink) {
        double[] row = new double[schema().width()];
        for (int chain = 0; chain < chains.count(); chain++) {
            for (int draw = 0; draw < chains.length(); draw++) {
                row[0] = chain + 1;
                row[1] = draw + 1;
                for (int column = INDEX.size(); column < row.length; column++) {
                    row[column] = chains.get(chain, draw, column - INDEX.size());
                }
                sink.accept(row);
            }
        }
    }
}
