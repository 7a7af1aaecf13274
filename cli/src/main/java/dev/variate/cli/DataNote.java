package dev.variate.cli;

import java.util.List;

/** The part of a summary that says how many rows of a file were read, and what was passed over. */
record DataNote(int rows, List<String> passedOver) {
    String asText() {
        return "Read " + rows + (rows == 1 ? " row" : " rows") + ", and passed over "
                + (passedOver.isEmpty() ? "nothing" : String.join("; ", passedOver)) + ".\n";
    }

    Json addTo(Json summary) {
        return summary.with("data", new Json().with("rows", rows).with("passed_over", passedOver));
    }
}
