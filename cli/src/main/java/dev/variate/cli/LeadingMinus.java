package dev.variate.cli;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps a formula such as {@code -h*log(h)} from being read as the short option that it begins with. */
final class LeadingMinus {
    private static final Pattern LIKE_A_SHORT_OPTION = Pattern.compile("(?s)-[hVn].*");
    private static final Pattern SHORT_OPTIONS = Pattern.compile("-[hV]*(n(=.*|[\\d.][\\d._eE+^]*)?)?");

    private LeadingMinus() {}

    /** A space in front means nothing in a formula, but shows the parser that it is no option. */
    static String[] protect(String... args) {
        return IntStream.range(0, args.length)
                .mapToObj(i -> isFormula(args[i], i + 1 < args.length ? args[i + 1] : "") ? " " + args[i] : args[i])
                .toArray(String[]::new);
    }

    private static boolean isFormula(String argument, String next) {
        if (!LIKE_A_SHORT_OPTION.matcher(argument).matches()) {
            return false;
        }
        boolean nextDeclaresIt = next.matches("(?is)" + Pattern.quote(argument.substring(1)) + "\\s*(=\\s*\\[|~).*");
        return nextDeclaresIt || !SHORT_OPTIONS.matcher(argument).matches();
    }
}
