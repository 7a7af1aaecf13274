package dev.variate.error;

import dev.variate.internal.syntax.NumberText;

/** Bad input, or a refusal to draw what cannot be drawn correctly. The message names the cause. */
public final class VariateException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public VariateException(String message) {
        super(message);
    }

    public VariateException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Reads {@code gamma: shape must be positive and finite, but is -1}. */
    public static VariateException badValue(String owner, String name, String rule, Object value) {
        Object shown = value instanceof Double number ? NumberText.of(number) : value;
        return new VariateException(owner + ": " + name + " must be " + rule + ", but is " + shown);
    }
}
