package io.speedhold.sfera.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An element that knows where it came from. It is built once, and then only read. */
public final class Xml {
  private static final Pattern WITHOUT_OFFSET = Pattern.compile(".*:\\d\\d:[\\d.]+");

  final Map<String, String> attributes = new LinkedHashMap<>(4);
  final List<Xml> children = new ArrayList<>(0);

  private final String name;
  private final String source;
  private final int line;
  private String text = "";

  Xml(String name) {
    this(name, "", 0);
  }

  Xml(String name, String source, int line) {
    this.name = name;
    this.source = source;
    this.line = line;
  }

  /** Without its namespace. */
  public String name() {
    return name;
  }

  /** Every element of a name, this one included, in document order. */
  public Stream<Xml> everywhere(String wanted) {
    List<Xml> found = new ArrayList<>();
    collect(wanted, found);
    return found.stream();
  }

  /** An attribute, unless it is missing or blank. */
  public Optional<String> attribute(String key) {
    return Optional.ofNullable(attributes.get(key))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /** A finite number in an attribute. */
  public Optional<Double> number(String key) {
    return parsed(
        key,
        "a number",
        value -> {
          double number = new BigDecimal(value).doubleValue();
          if (!Double.isFinite(number)) {
            throw new NumberFormatException(value);
          }
          return number;
        });
  }

  /** A time in an attribute. One without an offset is UTC. */
  public Optional<Instant> time(String key) {
    return parsed(
        key,
        "a time such as 2026-03-02T07:15:00Z",
        value ->
            OffsetDateTime.parse(WITHOUT_OFFSET.matcher(value).matches() ? value + "Z" : value)
                .toInstant());
  }

  /** The first element at the end of a path of children. */
  public Optional<Xml> find(String... path) {
    return all(path).findFirst();
  }

  /** Every element at the end of a path of children. */
  public Stream<Xml> all(String... path) {
    List<Xml> found = List.of(this);
    for (String step : path) {
      List<Xml> next = new ArrayList<>();
      for (Xml parent : found) {
        for (Xml child : parent.children) {
          if (child.name.equals(step)) {
            next.add(child);
          }
        }
      }
      found = next;
    }
    return found.stream();
  }

  String text() {
    return text;
  }

  String text(String... path) {
    return find(path).map(Xml::text).orElse("");
  }

  boolean is(String key, String value) {
    return attribute(key).filter(value::equals).isPresent();
  }

  String required(String key) {
    return attribute(key).orElseThrow(() -> fault(key + " is missing; add it"));
  }

  double requiredNumber(String key) {
    return number(key).orElseThrow(() -> fault(key + " is missing; add it"));
  }

  Optional<Double> seconds(String key) {
    return parsed(
        key, "a duration such as PT1M30S", value -> Duration.parse(value).toMillis() / 1e3);
  }

  /** The value of a network-specific parameter in this element. */
  Optional<Xml> parameter(String key) {
    return everywhere("NetworkSpecificParameter")
        .filter(parameter -> parameter.is("name", key))
        .findFirst();
  }

  /** Builds a part of the model, and blames this element if the model refuses it. */
  <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  SferaException fault(String message) {
    return new SferaException(place() + ": " + message);
  }

  String place() {
    return (source.isEmpty() ? "" : source + ":" + line + ": ") + name;
  }

  Xml with(String key, String value) {
    attributes.put(key, value);
    return this;
  }

  /** An infinite value is left out. */
  Xml with(String key, double value) {
    return Double.isFinite(value) ? with(key, decimal(value)) : this;
  }

  /** SFERA's times have whole seconds and no offset. */
  Xml with(String key, Instant time) {
    return with(key, time.plusMillis(500).truncatedTo(ChronoUnit.SECONDS).toString());
  }

  Xml add(Xml... more) {
    children.addAll(List.of(more));
    return this;
  }

  Xml add(Stream<Xml> more) {
    more.forEachOrdered(children::add);
    return this;
  }

  Xml add(String child, String content) {
    return add(new Xml(child).holding(content));
  }

  Xml holding(String content) {
    text = content;
    return this;
  }

  static String decimal(double value) {
    return new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  private void collect(String wanted, List<Xml> found) {
    if (name.equals(wanted)) {
      found.add(this);
    }
    children.forEach(child -> child.collect(wanted, found));
  }

  private <T> Optional<T> parsed(String key, String remedy, Function<String, T> parser) {
    try {
      return attribute(key)
          .map(value -> value.substring(0, Math.min(64, value.length())))
          .map(parser);
    } catch (NumberFormatException | DateTimeException | ArithmeticException e) {
      throw fault(
          key
              + " is \""
              + required(key).replaceFirst("(?s)(.{40}).+", "$1...")
              + "\"; give "
              + remedy);
    }
  }
}
