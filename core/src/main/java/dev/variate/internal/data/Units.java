package dev.variate.internal.data;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Watches the cells to the right of a column of numbers for units that differ, as in 1.5 kg and 900 g. */
final class Units {
    private static final List<Set<String>> OF_ONE_QUANTITY = List.of(
            words("t kg g mg ug µg μg ng lb lbs oz gram grams kilo kilos"),
            words("km m cm mm um µm μm nm mi ft in yd mile miles feet inch inches"),
            words("s sec secs second seconds ms us µs μs ns min mins minute minutes h hr hrs hour hours"
                    + " day days week weeks month months year years"),
            words("l L ml mL cl dl µl gal"),
            words("B kB KB KiB MB MiB GB GiB TB TiB"),
            words("$ € £ ¥ USD EUR GBP JPY CHF"),
            words("°C °F K"),
            words("W kW MW Wh kWh MWh J kJ MJ eV keV MeV GeV TeV cal kcal"),
            words("Hz kHz MHz GHz"),
            words("Pa hPa kPa MPa bar mbar psi"),
            words("V mV kV"),
            words("% ‰ ppm ppb"),
            words("k K M bn thousand million billion"));

    /** More kinds of text than any quantity has units are labels. */
    private static final int MOST_UNITS = 32;

    private final int column;
    private final boolean anyTextIsUnit;
    private final Set<String> seen = new HashSet<>();
    private String first = "";
    private Optional<Row> firstChange = Optional.empty();

    /** @param anyTextIsUnit whether the text is known to belong to the number, as it does under a single name */
    Units(int numberColumn, boolean anyTextIsUnit) {
        column = numberColumn + 1;
        this.anyTextIsUnit = anyTextIsUnit;
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    void add(Row row) {
        String unit = row.cell(column);
        if (unit.isEmpty() || seen.size() > MOST_UNITS || !seen.add(unit)) {
            return;
        }
        if (seen.size() == 1) {
            first = unit;
        } else if (seen.size() == 2) {
            firstChange = Optional.of(row);
        }
    }

    void requireOne(TextFile file) {
        if (firstChange.isPresent()
                && (anyTextIsUnit || OF_ONE_QUANTITY.stream().anyMatch(units -> units.containsAll(seen)))) {
            Row row = firstChange.get();
            throw file.refusal(
                    row.line(),
                    column,
                    "this number is followed by '" + NumberCells.shown(row.cell(column)) + "', and the first by '"
                            + NumberCells.shown(first) + "'; write all the values in one unit");
        }
    }
}
