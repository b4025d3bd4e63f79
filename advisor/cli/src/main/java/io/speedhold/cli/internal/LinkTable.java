package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Tls;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The [link] table, which the cab's and the server's configurations share. Secrets stand in files
 * of their own.
 */
record LinkTable(Optional<Node> table) {
  private static final List<String> KEYS =
      List.of(
          "broker",
          "company",
          "infrastructure_manager",
          "device",
          "prefix",
          "user",
          "password_file",
          "ca_file",
          "certificate_file",
          "key_file");

  static LinkTable of(Optional<Node> document, String... moreKeys) {
    return new LinkTable(
        document
            .flatMap(root -> root.find("link"))
            .map(
                node ->
                    node.only(
                        Stream.concat(KEYS.stream(), Stream.of(moreKeys)).toArray(String[]::new))));
  }

  /** The first line of a file. */
  static String secret(Path file) {
    return TextFile.read(file)
        .lines()
        .findFirst()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .orElseThrow(
            () -> new BadInputException(file, 1, "the line is empty; put the secret there"));
  }

  Optional<Node> find(String key) {
    return table.flatMap(node -> node.find(key));
  }

  Optional<Broker> broker() {
    return find("broker")
        .map(
            node ->
                node.build(
                    () -> {
                      Optional<Tls.Identity> identity =
                          find("certificate_file")
                              .or(() -> find("key_file"))
                              .map(
                                  unused ->
                                      new Tls.Identity(
                                          table.orElseThrow().get("certificate_file").path(),
                                          table.orElseThrow().get("key_file").path()));
                      Optional<Path> authorities = find("ca_file").map(Node::path);
                      return new Broker(
                          uri(node.text()),
                          find("user").map(Node::text),
                          find("password_file").map(file -> secret(file.path())),
                          authorities.isEmpty() && identity.isEmpty()
                              ? Optional.empty()
                              : Optional.of(Tls.context(authorities, identity)));
                    }));
  }

  Topics topics() {
    return find("prefix")
        .map(node -> node.build(() -> new Topics(node.text())))
        .orElse(new Topics(""));
  }

  /**
   * A cab sends as its company to the infrastructure manager, and the server the other way round.
   */
  Envelope envelope(boolean fromCab) {
    String company = company("company").orElse("0000");
    String manager = company("infrastructure_manager").orElse(company);
    Function<String, Envelope> named =
        device ->
            fromCab
                ? new Envelope(company, manager, device)
                : new Envelope(manager, company, device);
    return (fromCab ? table.map(node -> node.get("device")) : find("device"))
        .map(node -> node.build(() -> named.apply(node.text())))
        .orElseGet(() -> named.apply("TMS"));
  }

  private Optional<String> company(String key) {
    return find(key).map(node -> node.build(() -> TrainId.checkCompany(node.text())));
  }

  /** An address may hold a password by mistake, so no error repeats it. */
  private static URI uri(String text) {
    try {
      return new URI(text.replaceFirst("^mqtts:", "ssl:").replaceFirst("^mqtt:", "tcp:"));
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("give an address such as ssl://broker.example:8883");
    }
  }
}
