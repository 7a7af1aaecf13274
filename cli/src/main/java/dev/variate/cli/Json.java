package dev.variate.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An object in strict JSON, with its keys in order and {@code null} for what is undefined. */
final class Json {
    private final Map<String, Optional<?>> members = new LinkedHashMap<>();

    /** The value is text, a number, a boolean, another object, a list of these, or an optional one. */
    Json with(String key, Object value) {
        members.put(key, value instanceof Optional<?> optional ? optional : Optional.of(value));
        return this;
    }

    void withUnlessPresent(String key, Object value) {
        members.putIfAbsent(key, Optional.of(value));
    }

    void printTo(Console console) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            write(this, out);
        }
        console.print(text + "\n");
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (var member : object.members.entrySet()) {
                out.writeFieldName(member.getKey());
                write(member.getValue().orElse(null), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof OptionalDouble optional) {
            write(optional.orElse(Double.NaN), out);
        } else if (value instanceof Double number) {
            out.writeNumber(Double.isFinite(number) ? Decimal.of(number) : "null");
        } else {
            out.writeObject(value);
        }
    }
}
