package io.speedhold.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a JSON file into nodes. Comments and trailing commas are allowed. */
public final class JsonFile {
  /** The version of Speedhold's additions to its file formats. */
  public static final int VERSION = 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(32).maxTokenCount(5_000_000).build())
          .build();

  private JsonFile() {}

  /** Reads a file whose one value is an object. */
  public static Node read(Path file) {
    return parse(file, TextFile.read(file), 0);
  }

  /** Reads an object from a part of a file, which comes after so many lines. */
  public static Node parse(Path file, String text, int linesBefore) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(
            file, linesBefore + 1, "the file does not begin with {; give a JSON object");
      }
      Node root = node(file, linesBefore, parser, null, "");
      if (parser.nextToken() != null) {
        throw new BadInputException(
            file,
            linesBefore + parser.currentTokenLocation().getLineNr(),
            "text follows the closing }; remove it");
      }
      Optional<Node> version =
          root.find("metadata").flatMap(metadata -> metadata.find("speedhold version"));
      if (version.isPresent() && version.get().number() != VERSION) {
        throw version
            .get()
            .wrong("this release reads version " + VERSION + ", so update Speedhold");
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          file,
          0,
          e.getOriginalMessage().replaceAll(", from `.*`", "")
              + "; check that this is the right file");
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)\\s*(\\(start marker|\\(for \\w+ starting|: enable `).*", "");
      throw new BadInputException(
          file,
          e.getLocation() == null ? 0 : linesBefore + e.getLocation().getLineNr(),
          "not JSON: " + cause + "; correct the syntax");
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** The name that a document gives itself, or else that of its file. */
  static String name(Node root) {
    Optional<Node> metadata = root.find("metadata");
    return metadata
        .flatMap(node -> node.find("name").or(() -> node.find("id")))
        .map(Node::text)
        .orElse(String.valueOf(root.file().getFileName()));
  }

  /** What other files call this one: its ID, or else its name. */
  public static String id(Node root) {
    return root.find("metadata")
        .flatMap(node -> node.find("id"))
        .map(Node::text)
        .orElse(name(root));
  }

  private static Node node(
      Path file, int linesBefore, JsonParser parser, @Nullable Node parent, String name)
      throws IOException {
    JsonToken token = parser.currentToken();
    Node.Type type =
        switch (token) {
          case START_OBJECT -> Node.Type.OBJECT;
          case START_ARRAY -> Node.Type.LIST;
          case VALUE_NULL -> Node.Type.NULL;
          default -> Node.Type.SCALAR;
        };
    Node node =
        new Node(
            file,
            linesBefore + parser.currentTokenLocation().getLineNr(),
            parent,
            name,
            type,
            token.isStructStart() ? "" : parser.getText());
    while (token.isStructStart() && !parser.nextToken().isStructEnd()) {
      String key = "";
      if (type == Node.Type.OBJECT) {
        key = parser.currentName();
        parser.nextToken();
      }
      node.children.add(node(file, linesBefore, parser, node, key));
    }
    return node;
  }
}
