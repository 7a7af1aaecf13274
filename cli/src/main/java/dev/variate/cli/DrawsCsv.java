package dev.variate.cli;

import dev.variate.DiscreteDistribution;
import dev.variate.VariateException;
import dev.variate.mcmc.Chains;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The draws of chains, a row for each, with the chain and the draw counted from 1. */
final class DrawsCsv {
    private static final List<String> INDEX = List.of("chain", "draw");

    private DrawsCsv() {}

    static void requireNames(List<String> names) {
        if (INDEX.stream().anyMatch(names::contains)) {
            throw new VariateException("the draws have columns named chain and draw; give the variable another name");
        }
    }

    static void write(Chains chains, OutputStream out) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        buffered.write(Format.CSV.header(
                Stream.concat(INDEX.stream(), chains.names().stream()).toList()));
        boolean whole = chains.plan().law() instanceof DiscreteDistribution;
        StringBuilder row = new StringBuilder();
        for (int chain = 0; chain < chains.count(); chain++) {
            for (int draw = 0; draw < chains.length(); draw++) {
                row.setLength(0);
                row.append(chain + 1).append(',').append(draw + 1);
                for (int axis = 0; axis < chains.names().size(); axis++) {
                    double value = chains.get(chain, draw, axis);
                    row.append(',').append(whole ? Long.toString((long) value) : Decimal.of(value));
                }
                buffered.write(row.append('\n').toString().getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        buffered.flush();
    }
}
