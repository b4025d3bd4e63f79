package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server's commands with its embedded broker, and a cab service on them. */
class TimetableTest {
  @TempDir Path folder;

  private static Cli publish(URI server, Object... more) {
    return Cli.run(
        Stream.concat(Stream.of("timetable", "publish", "--server", server), Arrays.stream(more))
            .toArray());
  }

  private static Cli publishHills(URI server, Object... more) {
    return publish(
        server,
        Stream.concat(
                Stream.of("track.json", "train.json", "journey.json").map(Cli.HILLS::resolve),
                Arrays.stream(more))
            .toArray());
  }

  private static String state(URI server) {
    try (InputStream in = server.resolve("state").toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object[] serve(Object... more) {
    return Running.serve(folder, more);
  }

  @Test
  void aCabGetsItsJourneyAndAnUpdateAndBootsFromThemWithoutCoverage() throws IOException {
    Files.writeString(
        folder.resolve("gnss.log"),
        IntStream.range(0, 60).mapToObj(CabCommandTest::rmc).collect(Collectors.joining()));
    Path config = folder.resolve("cab.toml");
    try (Running server = new Running(serve())) {
      assertThat(publishHills(server.uri()).out()).containsPattern("2F14 +2026-03-02 +1");
      Files.writeString(
          config,
          "train = {file = '%s', number = '2F14'}\ngnss.source = 'gnss.log'\ndisplay = {port = 0, terminal = true}\nrecording.folder = 'kept'\nlink = {broker = '%s', device = 'cab-1', store = 'state', zone = 'UTC'}"
              .formatted(
                  Cli.HILLS.resolve("train.json"),
                  server.out.toString().replaceFirst("(?s).*(tcp:\\S+).*", "$1")));
      try (Running cab = new Running("cab", "--config", config)) {
        Cli.await(() -> cab.out.toString().contains("> Accelerate 60"));
        Path slow =
            Files.writeString(
                folder.resolve("r.toml"),
                "[[restrictions]]\nid = 'a'\nfrom_m = 0\nto_m = 3000\nspeed_kmh = 40\nreason = 'Cattle'");
        assertThat(publish(server.uri(), slow).err())
            .contains("Warning: 2F14 cannot keep its time at Birkfell");
        Cli.await(() -> cab.out.toString().contains("Timetable changed: Cattle"));
        Cli.await(() -> state(server.uri()).contains("{\"device\":\"cab-1\",\"version\":2}"));
      }
      Cli.await(() -> state(server.uri()).contains("\"cabs\":[]"));
    }
    assertThat(Cli.run("replay", folder.resolve("kept/cab-000000001.jsonl")).out())
        .startsWith("The advice is the same");
    try (Running cab = new Running("cab", "--config", config)) {
      Cli.await(() -> cab.out.toString().contains("> Accelerate 40"));
    }
  }

  @Test
  void aConfiguredTokenIsNeededAndOffLoopbackOneMustBeConfigured() throws IOException {
    Path token = Files.writeString(folder.resolve("token"), "open-sesame\n");
    Cli.run(
            serve(
                "--config",
                Files.writeString(folder.resolve("s.toml"), "control.address = '0.0.0.0'")))
        .isRefused("s.toml:1", "add token_file");
    try (Running server =
        new Running(
            serve(
                "--config",
                Files.writeString(folder.resolve("s.toml"), "control.token_file = 'token'")))) {
      publishHills(server.uri()).isRefused("--token-file");
      publishHills(server.uri(), "--token-file", Files.writeString(folder.resolve("wrong"), "open"))
          .isRefused("--token-file");
      assertThat(
              publishHills(server.uri(), "--token-file", token, "--json")
                  .json()
                  .at("/trains/0/version")
                  .asInt())
          .isOne();
    }
  }

  @Test
  void anAcknowledgedChangeSurvivesAKill() throws Exception {
    List<String> command =
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin/java"),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()),
                Arrays.stream(serve()))
            .map(Object::toString)
            .toList();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      URI server =
          URI.create(
              process
                  .inputReader()
                  .lines()
                  .filter(line -> line.contains("http://"))
                  .findFirst()
                  .orElseThrow()
                  .replaceFirst(".*http", "http"));
      assertThat(publishHills(server).status()).isZero();
      assertThat(publish(server, Cli.HILLS.resolve("restriction.toml")).status()).isZero();
    } finally {
      process.destroyForcibly().waitFor();
    }
    try (Running server =
        new Running(serve("--config", Cli.ROOT.resolve("examples/server/server.toml")))) {
      assertThat(state(server.uri())).contains("\"id\":\"landslip\"", "\"version\":2");
    }
  }

  @Test
  void aPasswordInTheAddressIsRefusedAndNotRepeated() throws IOException {
    Cli cli =
        Cli.run(
            serve(
                "--config",
                Files.writeString(
                    folder.resolve("s.toml"), "link.broker = 'tcp://me:hunter2@127.0.0.1:1'")));
    cli.isRefused("s.toml:1", "no login in it");
    assertThat(cli.err()).doesNotContain("hunter2");
  }
}
