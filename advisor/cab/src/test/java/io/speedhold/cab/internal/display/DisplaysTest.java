package io.speedhold.cab.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.hal.Buttons;
import io.speedhold.hal.Display;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DisplaysTest {
  private static final Wording ENGLISH = new Wording("en", false);

  private static Screen screen(Instruction instruction, String name) {
    OffsetDateTime now = OffsetDateTime.parse("2026-03-02T07:15:00Z");
    return new Screen(
        Optional.empty(),
        Optional.of(new Screen.Advice(instruction, 25, 0, 0)),
        Optional.of(new Screen.Advice(Instruction.BRAKE, 0, 11.2, 280)),
        Optional.of(new Screen.Motion(100, 24.4, 3)),
        Optional.of(new Screen.Forecast(name, 900, Optional.of(now), now.plusSeconds(4), 4)),
        Screen.Outlook.NONE,
        new Screen.Status(
            "1",
            List.of(),
            Optional.of(now),
            Screen.Health.GOOD,
            Screen.Health.GOOD,
            OptionalDouble.empty(),
            Optional.empty(),
            false,
            false,
            false,
            false));
  }

  private static Page page(int port) throws IOException {
    return new Page(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), ENGLISH);
  }

  private static String status(Page page, String line, String header, String body)
      throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), page.site().uri().getPort())) {
      socket
          .getOutputStream()
          .write(
              (line
                      + " HTTP/1.1\r\n"
                      + header
                      + "\r\nContent-Length: "
                      + body.length()
                      + "\r\n\r\n"
                      + body)
                  .getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8)
          .substring(9);
    }
  }

  @Test
  void everyLanguageHasEveryText() {
    Set<String> keys = ENGLISH.texts().keySet();
    assertThat(keys)
        .containsAll(
            Stream.concat(Stream.of(Notice.values()), Stream.of(Instruction.values()))
                .map(Enum::name)
                .toList());
    assertThat(new Wording("de", false).texts().keySet()).isEqualTo(keys);
  }

  @Test
  void anAdvisedSpeedIsNeverRoundedUp() {
    assertThat(new Wording("en", true).advised(80 / 3.6)).isEqualTo(49);
    assertThat(new Wording("en", true).advised(Math.floor(50 * 0.44704e6) / 1e6)).isEqualTo(50);
  }

  @Test
  void theTerminalPrintsEachChangeAndNoControlCharacters() {
    StringWriter text = new StringWriter();
    Display display = new TerminalDisplay(new PrintWriter(text), ENGLISH, false);
    Stream.of(Instruction.HOLD, Instruction.HOLD, Instruction.COAST)
        .forEach(instruction -> display.show(screen(instruction, "A\033[2JB")));
    assertThat(text.toString().lines())
        .containsExactly(
            "07:15:00  88 km/h  Hold 90            > Brake 0, 12 s          +4 s A [2JB",
            "07:15:00  88 km/h  Coast 90           > Brake 0, 12 s          +4 s A [2JB");
  }

  @Test
  void streamsNewScreensWithNamesAsText() throws Exception {
    try (Page page = page(0)) {
      page.show(screen(Instruction.COAST, "stale"));
      HttpResponse<Stream<String>> response =
          HttpClient.newHttpClient()
              .send(
                  HttpRequest.newBuilder(page.site().uri().resolve("events")).build(),
                  HttpResponse.BodyHandlers.ofLines());
      Iterator<String> lines = response.body().filter(line -> !line.isEmpty()).iterator();
      assertThat(lines.next()).isEqualTo(":");
      page.show(screen(Instruction.HOLD, "A\n\ndata: \"B"));
      assertThat(
              Stream.generate(lines::next)
                  .filter(line -> line.startsWith("data"))
                  .findFirst()
                  .orElseThrow())
          .contains("\"instruction\":\"HOLD\",\"speed\":90", "\"name\":\"A\\n\\ndata: \\\"B\"");
    }
  }

  @Test
  void takesPressesFromItsOwnPageOnly() throws IOException {
    try (Page page = page(0)) {
      assertThat(
              status(
                  page,
                  "POST /press",
                  "Host: localhost\r\nOrigin: http://other.example",
                  "action=TOGGLE_SOUND"))
          .isEqualTo("403");
      assertThat(status(page, "GET /", "Host: other.example", "")).isEqualTo("403");
      assertThat(status(page, "GET /../cab.html", "Host: localhost", "")).isEqualTo("404");
      assertThat(status(page, "POST /press", "Host: localhost", "action=EJECT")).isEqualTo("400");
      assertThat(status(page, "POST /press", "Host: localhost", "x".repeat(2000))).isEqualTo("413");
      assertThat(
              status(
                  page,
                  "POST /press",
                  "Host: localhost\r\nOrigin: http://localhost",
                  "action=SELECT_TRAIN&train=2F+14"))
          .isEqualTo("200");
      assertThat(page.poll())
          .containsExactly(new Buttons.Press(Buttons.Action.SELECT_TRAIN, "2F 14"));
      assertThatThrownBy(() -> page(page.site().uri().getPort()))
          .hasMessageContaining("choose another port");
    }
  }
}
