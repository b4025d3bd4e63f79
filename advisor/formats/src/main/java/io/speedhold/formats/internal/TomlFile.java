package io.speedhold.formats.internal;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a TOML file into nodes. Its "version" may be left out, and is then 1. */
public final class TomlFile {
  private static final int VERSION = 1;
  private static final int MOST_CHARACTERS = 1 << 20;

  private TomlFile() {}

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Node read(Path file) {
    return parse(file, TextFile.read(file));
  }

  /** Reads a file's text. */
  public static Node parse(Path file, String given) {
    String text = given.replaceAll("\r\n?", "\n");
    if (text.length() > MOST_CHARACTERS) {
      throw new BadInputException(file, 0, "the file is larger than 1 MB; give a settings file");
    }
    Node root;
    try {
      TomlParseResult result = Toml.parse(text);
      if (result.hasErrors()) {
        TomlParseError error = result.errors().get(0);
        throw new BadInputException(
            file,
            error.position().line(),
            "not TOML: "
                + error.getMessage()
                + "; write key = value, with text in straight quotes");
      }
      root = node(file, 0, null, "", result);
    } catch (StackOverflowError tooDeep) {
      throw new BadInputException(
          file, 0, "the brackets are nested too deeply; give a settings file");
    }
    root.find("version")
        .filter(version -> version.number() != VERSION)
        .ifPresent(
            version -> {
              throw version.wrong(
                  "this release reads version " + VERSION + ", so update Speedhold");
            });
    return root;
  }

  private static Node node(
      Path file, int line, @Nullable Node parent, String name, @Nullable Object value) {
    if (value instanceof TomlTable table) {
      Node node = new Node(file, line, parent, name, Node.Type.OBJECT, "");
      for (String key : table.keySet()) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        node.children.add(
            node(
                file,
                position == null ? line : position.line(),
                node,
                key,
                table.get(List.of(key))));
      }
      return node;
    }
    if (value instanceof TomlArray array) {
      Node node = new Node(file, line, parent, name, Node.Type.LIST, "");
      for (int i = 0; i < array.size(); i++) {
        node.children.add(node(file, array.inputPositionOf(i).line(), node, "", array.get(i)));
      }
      return node;
    }
    return new Node(file, line, parent, name, Node.Type.SCALAR, String.valueOf(value));
  }
}
