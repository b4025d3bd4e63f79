package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.timetable.internal.Change;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Where the timetable server is, and how a change gets there. */
final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The control page's address; http://127.0.0.1:8081/ by default.")
  URI server = URI.create("http://127.0.0.1:" + ServeCommand.USUAL_PORT + "/");

  @Option(
      names = "--token-file",
      paramLabel = "F",
      description = "The file with the server's token.")
  Optional<Path> token = Optional.empty();

  /** Returns the server's receipt, as JSON. */
  String publish(Change change) throws IOException, InterruptedException {
    HttpResponse<String> response = send(change);
    if (response.statusCode() != 200) {
      String cause = Words.plain(response.body()).replaceFirst("(.{1000}).+", "$1...");
      if (response.statusCode() / 100 == 4) {
        throw new BadInputException(cause);
      }
      throw new IOException(server + " has not taken the change: " + cause);
    }
    return response.body();
  }

  /** Reads the server's answer, and passes its warnings on. */
  static Node receipt(String answer, PrintWriter err) {
    Node receipt = JsonFile.parse(Path.of("answer"), answer, 0);
    receipt
        .items("warnings")
        .forEach(warning -> err.println("Warning: " + Words.plain(warning.text())));
    return receipt;
  }

  private HttpResponse<String> send(Change change) throws IOException, InterruptedException {
    if (server.getHost() == null || !String.valueOf(server.getScheme()).matches("https?")) {
      throw new BadInputException(
          "--server is " + server + "; give an address such as http://127.0.0.1:8081/");
    }
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server.toString().replaceFirst("/?$", "/publish")))
            .timeout(Duration.ofMinutes(5))
            .POST(HttpRequest.BodyPublishers.ofString(change.json()));
    token
        .map(LinkTable::secret)
        .ifPresent(
            secret -> {
              if (!secret.matches("\\p{Graph}+")) {
                throw new BadInputException(
                    token.orElseThrow(),
                    1,
                    "a token has only ASCII letters, digits and signs; make another");
              }
              request.header("Authorization", "Bearer " + secret);
            });
    try {
      return HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build()
          .send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (java.net.ConnectException e) {
      throw new IOException(
          "no server answers at " + server + "; start speedhold timetable serve, or give --server",
          e);
    }
  }
}
