package dev.variate.cli;

/** A percentage that rewrites itself on standard error, if that is a terminal, and is wiped at the end. */
final class Progress implements AutoCloseable {
    private final Console console;
    private final boolean visible;
    private int shown = -1;

    Progress(Console console) {
        this(console, true);
    }

    Progress(Console console, boolean wanted) {
        this.console = console;
        visible = wanted && console.isTerminal(Console.ERR);
    }

    void show(double share) {
        int percent = (int) (100 * share);
        if (visible && percent != shown) {
            shown = percent;
            console.aside("\r" + percent + "% ");
        }
    }

    @Override
    public void close() {
        if (shown >= 0) {
            console.aside("\r     \r");
        }
    }
}
