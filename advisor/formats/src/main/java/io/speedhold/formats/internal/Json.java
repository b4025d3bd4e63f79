package io.speedhold.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Writes JSON text. */
public final class Json {
  /** Writes the members of an object. */
  @FunctionalInterface
  public interface Members {
    /** Writes them. */
    void write(Json json);
  }

  /** One call on the generator, which writes to memory and so cannot fail. */
  private interface Call {
    void run() throws IOException;
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  /** Returns an object on one line. */
  public static String line(Members members) {
    return text(members, false);
  }

  /** Returns an object with one member on each line. */
  public static String indented(Members members) {
    return text(members, true);
  }

  private static String text(Members members, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      new Json(
              indented
                  ? out.setPrettyPrinter(
                      new DefaultPrettyPrinter().withArrayIndenter(new DefaultIndenter()))
                  : out)
          .braces(members);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Adds text. */
  public Json put(String key, String value) {
    return call(() -> out.writeStringField(key, value));
  }

  /** Adds text, or null. */
  public Json put(String key, Optional<String> value) {
    return call(() -> out.writeStringField(key, value.orElse(null)));
  }

  /** Adds a flag. */
  public Json put(String key, boolean value) {
    return call(() -> out.writeBooleanField(key, value));
  }

  /** Adds a whole number. */
  public Json put(String key, long value) {
    return call(() -> out.writeNumberField(key, value));
  }

  /** Adds a number in full; null if it is not finite. */
  public Json put(String key, double value) {
    return Double.isFinite(value)
        ? call(() -> out.writeNumberField(key, value))
        : call(() -> out.writeNullField(key));
  }

  /** Adds a number rounded to some decimals; null if it is not finite. */
  public Json put(String key, double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return put(key, Math.rint(value * scale) / scale + 0.0);
  }

  /** Adds an object. */
  public Json object(String key, Members members) {
    return call(() -> out.writeFieldName(key)).braces(members);
  }

  /** Adds a list of objects. */
  public <T> Json objects(String key, Iterable<T> items, BiConsumer<Json, T> members) {
    call(() -> out.writeArrayFieldStart(key));
    items.forEach(item -> braces(json -> members.accept(json, item)));
    return call(out::writeEndArray);
  }

  /** Adds a list of texts. */
  public Json texts(String key, Iterable<?> items) {
    call(() -> out.writeArrayFieldStart(key));
    items.forEach(item -> call(() -> out.writeString(item.toString())));
    return call(out::writeEndArray);
  }

  /** Adds a list of values that are JSON text already. */
  Json values(String key, List<String> values) {
    call(() -> out.writeArrayFieldStart(key));
    values.forEach(value -> call(() -> out.writeRawValue(value)));
    return call(out::writeEndArray);
  }

  /** A number without the noise that a change of units leaves; null if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(14)).stripTrailingZeros().toPlainString()
        : "null";
  }

  private Json braces(Members members) {
    call(out::writeStartObject);
    members.write(this);
    return call(out::writeEndObject);
  }

  private Json call(Call call) {
    try {
      call.run();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
