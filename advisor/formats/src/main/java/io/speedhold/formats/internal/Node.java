package io.speedhold.formats.internal;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file that knows where it stands, so that it can say what is wrong with it. */
public final class Node {
  /** The kinds of JSON value that the formats tell apart. */
  enum Type {
    OBJECT,
    LIST,
    SCALAR,
    NULL
  }

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  final List<Node> children = new ArrayList<>(0);

  private final Path file;
  private final int line;
  private final @Nullable Node parent;
  private final String name;
  private final Type type;
  private final String text;

  Node(Path file, int line, @Nullable Node parent, String name, Type type, String text) {
    this.file = file;
    this.line = line;
    this.parent = parent;
    this.name = name;
    this.type = type;
    this.text = text;
  }

  /** The member of that name, unless it is missing or null. */
  public Optional<Node> find(String key) {
    if (type != Type.OBJECT) {
      throw wrong("give an object with \"" + key + "\"");
    }
    String wanted = Spelling.key(key);
    Node found = null;
    for (Node child : children) {
      if (Spelling.key(child.name).equals(wanted)) {
        if (found != null) {
          throw child.fault("the key also stands on line " + found.line + "; keep one");
        }
        found = child;
      }
    }
    return found == null || found.isNull() ? Optional.empty() : Optional.of(found);
  }

  /** The member of that name. */
  public Node get(String key) {
    Optional<Node> found = find(key);
    if (found.isEmpty()) {
      throw fault("\"" + key + "\" is missing; add it");
    }
    return found.get();
  }

  /** Refuses a key that looks like a misspelt known one. Other keys are someone else's business. */
  public void checkSpelling(List<String> known) {
    Set<String> keys = new HashSet<>();
    for (String key : known) {
      keys.add(Spelling.key(key));
    }
    for (Node child : children) {
      if (!keys.contains(Spelling.key(child.name))) {
        Optional<String> meant = Spelling.nearest(child.name, known);
        if (meant.isPresent()) {
          throw child.fault("no such key; write \"" + meant.get() + "\"");
        }
      }
    }
  }

  /** Refuses every key that is not known. */
  public Node only(String... known) {
    checkSpelling(List.of(known));
    for (Node child : children) {
      if (Arrays.stream(known)
          .noneMatch(key -> Spelling.key(key).equals(Spelling.key(child.name)))) {
        throw child.fault("no such key; give one of " + String.join(", ", known));
      }
    }
    return this;
  }

  /** The items of a list that may be left out. */
  public List<Node> items(String key) {
    return find(key).map(Node::items).orElse(List.of());
  }

  /** A number within bounds. */
  public double number(double least, double most) {
    double value = number();
    if (!(value >= least && value <= most)) {
      throw wrong("give a value from " + Json.number(least) + " to " + Json.number(most));
    }
    return value;
  }

  /** A member within bounds, or a value in its place if it is left out. */
  public double number(String key, double least, double most, double otherwise) {
    return find(key).map(node -> node.number(least, most)).orElse(otherwise);
  }

  /** The items of a list whose length is within bounds. */
  public List<Node> items(int least, int most) {
    if (items().size() < least || items().size() > most) {
      throw wrong("give " + (least == most ? "" : least + " to ") + most + " items");
    }
    return items();
  }

  /** A whole number within bounds. */
  public int whole(int least, int most) {
    double value = number(least, most);
    if (value != Math.rint(value)) {
      throw wrong("give a whole number");
    }
    return (int) value;
  }

  /** Whether this is a word, in any letter case and however its accents are encoded. */
  public boolean spells(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFC)
        .equalsIgnoreCase(Normalizer.normalize(text(), Normalizer.Form.NFC));
  }

  /** The one of some words that this {@link #spells}. */
  public String choice(String... words) {
    return Arrays.stream(words)
        .filter(this::spells)
        .findFirst()
        .orElseThrow(() -> wrong("give one of " + String.join(", ", words)));
  }

  /** True or false. */
  public boolean flag() {
    return choice("true", "false").equals("true");
  }

  /** A path, taken from the folder of this node's file. */
  public Path path() {
    return build(() -> file.resolveSibling(text()));
  }

  /** The items of a list. */
  public List<Node> items() {
    if (type != Type.LIST) {
      throw wrong("give a list in [ ]");
    }
    return Collections.unmodifiableList(children);
  }

  /** Whether this is null or a blank string. */
  public boolean isNull() {
    return type == Type.NULL || (type == Type.SCALAR && text.isBlank());
  }

  /** A string, or the spelling of a number. */
  public String text() {
    if (type != Type.SCALAR) {
      throw wrong("give text in quotes");
    }
    return text.strip();
  }

  /** A string with its spaces and line ends. */
  public String verbatim() {
    return text;
  }

  /** A number, also when it is in quotes. */
  public double number() {
    if (type == Type.SCALAR) {
      String word = text.strip();
      if (NUMBER.matcher(word).matches()) {
        return Double.parseDouble(word) + 0.0;
      }
      if (word.matches("(?i)[-+]?inf(inity)?")) {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    throw wrong("give a number, with a point for decimals");
  }

  /** Builds a part of the model, and blames this node if the model refuses it. */
  public <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /** An error that shows this value and what to give instead. */
  public BadInputException wrong(String remedy) {
    String found =
        switch (type) {
          case OBJECT -> "an object";
          case LIST -> "a list of " + children.size();
          case NULL -> "null";
          case SCALAR -> '"' + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + '"';
        };
    return fault("found " + found + "; " + remedy);
  }

  Path file() {
    return file;
  }

  /** An error at this node. */
  public BadInputException fault(String message) {
    return new BadInputException(
        file, parent == null ? 0 : line, parent == null ? message : place() + ": " + message);
  }

  private String place() {
    if (parent == null) {
      return "";
    }
    String outer = parent.place();
    if (parent.type == Type.LIST) {
      return outer
          + (parent.name.equals("values") ? ", row " : ", item ")
          + (parent.children.indexOf(this) + 1);
    }
    return outer.isEmpty()
        ? name
        : name.equals("values") || name.equals("value") ? outer : outer + ", " + name;
  }
}
