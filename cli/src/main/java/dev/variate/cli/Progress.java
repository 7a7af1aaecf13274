package dev.variate.cli;

/** A percentage that rewrites itself on standard error, if that is a terminal, and is wiped at the end. */
final class Progress implements AutoCloseable {
    private final Console console;
    private final boolean visible;
    private boolean shown;

    /** Java cannot tell what standard error is, so the launcher says. */
    Progress(Console console) {
        this.console = console;
        visible = "1".equals(console.environment().get("VARIATE_TERMINAL"));
    }

    void show(double share) {
        if (visible) {
            shown = true;
            print("\r" + (int) (100 * share) + "%");
        }
    }

    @Override
    public void close() {
        if (shown) {
            print("\r    \r");
        }
    }

    private void print(String text) {
        console.err().print(text);
        console.err().flush();
    }
}
