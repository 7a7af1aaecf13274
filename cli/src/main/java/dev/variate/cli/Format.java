package dev.variate.cli;

import dev.variate.error.VariateException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways to write draws. */
enum Format {
    CSV,
    TSV,
    JSONL,
    NPY,
    F64;

    /** By a file's ending; CSV if that says nothing. */
    static Format of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*\\.(png|svg|html?|json|xlsx?|parquet|npz|gz)")) {
            throw new VariateException("draws are written as csv, tsv, jsonl, npy or f64, but the file is named " + file
                    + "; change its ending or give --format. For a picture, use --plot or --report");
        }
        String usual = name.replaceFirst("\\.ndjson$", ".jsonl").replaceFirst("\\.tab$", ".tsv");
        return Stream.of(values())
                .filter(format -> usual.endsWith("." + format.name().toLowerCase(Locale.ROOT)))
                .findAny()
                .orElse(CSV);
    }

    Encoder encoder(Schema schema) {
        return switch (this) {
            case CSV -> TextEncoder.delimited(schema, ",");
            case TSV -> TextEncoder.delimited(schema, "\t");
            case JSONL -> TextEncoder.jsonLines(schema);
            case NPY, F64 -> new BinaryEncoder(schema, this == NPY);
        };
    }
}
