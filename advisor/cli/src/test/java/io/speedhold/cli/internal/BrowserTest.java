package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import io.speedhold.cab.internal.display.Page;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.sim.internal.Fault;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in real Chromium. It leaves a picture of every state in target/screenshots. */
@Tag("interop")
class BrowserTest {
  private static final Map<String, Screen> SCREENS = new TreeMap<>();
  private static ChromeDriver browser;

  private final ScheduledExecutorService loop = Executors.newSingleThreadScheduledExecutor();
  private volatile Screen shown;
  private volatile Page page;

  @BeforeAll
  static void start() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    List<Fault> faults =
        Stream.of("signal-stop:3500:20", "off-route:19000-19600").map(Fault::parse).toList();
    new Simulation(new Simulation.Setup(Resources.example(), DriverKind.TYPICAL, faults, 1))
        .run(
            (inputs, screen) -> {
              if (!SCREENS.containsKey(name(screen))
                  || (screen.next().filter(next -> Math.abs(next.inS() - 14) < 0.2).isPresent()
                      && screen.motion().orElseThrow().positionM() < 17_000)) {
                SCREENS.put(name(screen), screen);
              }
            });
  }

  @AfterAll
  static void quit() {
    browser.quit();
  }

  @AfterEach
  void stop() {
    loop.shutdownNow();
    if (page != null) {
      page.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "800, 480, en, false",
    "800, 480, de, true",
    "1280, 800, en, true",
    "1280, 800, de, false"
  })
  void everyStateFitsAndAvoidsSignalColours(int width, int height, String language, boolean night)
      throws IOException {
    open(width, height, new Wording(language, false));
    assertThat(SCREENS)
        .containsKeys(
            "WAIT",
            "ACCELERATE",
            "HOLD",
            "COAST",
            "BRAKE",
            "GNSS_LOST",
            "OFF_ROUTE",
            "FOLLOW_SIGNALS");
    Map<String, Screen> all = new TreeMap<>(SCREENS);
    Screen base = SCREENS.get("BRAKE");
    all.put(
        "REGEN",
        new Screen(
            Optional.empty(),
            Optional.of(new Screen.Advice(Instruction.REGEN, 25, 0, 0)),
            Optional.of(new Screen.Advice(Instruction.ACCELERATE, 44, 125, 3400)),
            base.motion(),
            base.forecast(),
            base.outlook(),
            base.status()));
    for (Notice notice : Notice.values()) {
      all.putIfAbsent(
          notice.name(),
          new Screen(
              Optional.of(notice),
              base.advice().filter(unused -> !notice.withdraws()),
              Optional.empty(),
              base.motion(),
              Optional.empty(),
              Screen.Outlook.NONE,
              base.status()));
    }
    for (Map.Entry<String, Screen> state : all.entrySet()) {
      show(state.getValue(), state.getKey(), night);
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('html, header, section, h1, #next-word, #remark')].filter(n => n.scrollWidth > n.clientWidth + 1 || (n.matches('html, section') && n.scrollHeight > n.clientHeight + 1)).map(n => n.id || n.tagName).join()"))
          .as("overflow in " + state.getKey())
          .isEqualTo("");
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('body *')].flatMap(n => ['color', 'fill', 'stroke', 'backgroundColor'].map(p => getComputedStyle(n)[p])).filter(c => { const [r, g, b] = c.match(/\\d+/g) ?? []; return +b < Math.max(r, g); }).join()"))
          .as("colours that are not grey, blue or violet")
          .isEqualTo("");
      photograph("%d-%s-%s".formatted(width, night ? "night" : "day", state.getKey()));
    }
    assertThat(
            browser.executeScript(
                "return performance.getEntriesByType('resource').filter(e => !e.name.startsWith(location.origin)).length"))
        .isEqualTo(0L);
  }

  @Test
  void showsTheAdviceInTheDriversLanguageAndUnit() throws IOException {
    open(800, 480, new Wording("de", true));
    Screen base = SCREENS.get("HOLD");
    Screen.Forecast forecast =
        new Screen.Forecast(
            "<img src=x onerror=alert(1)>",
            3219,
            base.forecast().orElseThrow().due(),
            base.forecast().orElseThrow().expected(),
            7.4);
    show(
        new Screen(
            Optional.empty(),
            Optional.of(new Screen.Advice(Instruction.HOLD, 100 / 3.6, 0, 0)),
            Optional.of(new Screen.Advice(Instruction.BRAKE, 50 * 0.44704, 11.2, 312)),
            base.motion(),
            Optional.of(forecast),
            new Screen.Outlook(
                base.outlook().samples(),
                List.of(
                    new Screen.Landmark(
                        base.motion().orElseThrow().positionM() + 500, "<img src=x>", true))),
            base.status()),
        "2F14",
        false);
    assertThat(
            Stream.of(
                    "word",
                    "advised",
                    "advised-unit",
                    "next-word",
                    "in-time",
                    "in-distance",
                    "point",
                    "point-distance",
                    "late")
                .map(BrowserTest::text))
        .containsExactly(
            "Beharren",
            "62",
            "mph",
            "Bremsen 50",
            "12 s",
            "310 m",
            forecast.name(),
            "2,0 mi",
            "7 s zu spät");
    assertThat(browser.findElements(By.cssSelector("img, image"))).isEmpty();
  }

  @Test
  void blanksWithinThreeSecondsAndRecoversFromAHangAndARestart() throws IOException {
    open(800, 480, new Wording("en", false));
    show(SCREENS.get("HOLD"), "1", false);
    shown = null;
    // The page's own clock runs the three seconds, so a busy machine delays both timers alike.
    assertThat(
            browser.executeAsyncScript(
                "setTimeout(() => arguments[0](document.body.innerText.trim()), 3000)"))
        .isEqualTo("Display not updated");
    photograph("800-day-blank");
    show(SCREENS.get("COAST"), "2", false);
    int port = page.site().uri().getPort();
    page.close();
    Cli.await(() -> text("word").isEmpty());
    page =
        new Page(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
            new Wording("en", false));
    Cli.await(() -> text("word").equals("Coast"));
  }

  @Test
  void theTrainIsPickedOnlyAtAStand() throws IOException {
    open(800, 480, new Wording("en", false));
    show(SCREENS.get("WAIT"), "1", false);
    browser.findElement(By.id("train")).click();
    browser.findElements(By.cssSelector("#keys button")).get(6).click();
    photograph("800-day-picker");
    browser.findElement(By.cssSelector("button[value=choose]")).click();
    List<Buttons.Press> presses = new ArrayList<>();
    Cli.await(() -> presses.addAll(page.poll()) || !presses.isEmpty());
    assertThat(presses).containsExactly(new Buttons.Press(Buttons.Action.SELECT_TRAIN, "7"));
    browser.findElement(By.id("train")).click();
    show(SCREENS.get("HOLD"), "2", false);
    assertThat(browser.findElement(By.id("picker")).isDisplayed()).isFalse();
    assertThat(browser.findElement(By.id("train")).isEnabled()).isFalse();
    assertThat(page.poll()).isEmpty();
  }

  @Test
  void theBenchPanelSteersTheDemo() throws IOException {
    try (Running demo = new Running("demo", "--port", 0, "--factor", 10)) {
      size(1280, 800);
      browser.get(demo.uri() + "bench");
      Cli.await(() -> demo.err.toString().contains("km/h  Hold"));
      browser.findElement(By.cssSelector("[name=lever]")).sendKeys(Keys.HOME);
      Cli.await(() -> demo.err.toString().contains("Follow the signals"));
      browser.findElement(By.cssSelector("[value=typical]")).click();
      browser.findElement(By.cssSelector("[value=off-route]")).click();
      Cli.await(() -> demo.err.toString().contains("Off the route"));
      browser.findElement(By.cssSelector("[name=factor][value='30']")).click();
      Cli.await(() -> demo.err.toString().contains("Coast"));
      photograph("bench");
      browser.get(demo.out.toString().replaceFirst("(?s).*Control page: +(\\S+).*", "$1"));
      Cli.await(
          () ->
              browser
                  .findElement(By.tagName("tbody"))
                  .getText()
                  .matches("(?s).*2F14 .* 2 demo-cab: confirmed 70 km/h.*"));
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('.actual')].map(line => line.points.length > 10).join()"))
          .isEqualTo("false,true,false");
      photograph("control");
    }
  }

  @Test
  void theDispatcherPinsAMeetAndAcceptsThePlan(@TempDir Path folder) throws IOException {
    try (Running server = Running.server(folder, "--single-line", MeetTest.DALE)) {
      size(1280, 1900);
      browser.get(server.uri().toString());
      Cli.await(() -> text("meets").contains("nothing is sent"));
      browser.findElement(By.xpath("//*[@id='planned']//option[.='Ashrigg']")).click();
      Cli.await(() -> text("planned").contains("Unpin from Ashrigg"));
      browser.findElement(By.xpath("//button[.='Accept']")).click();
      Cli.await(
          () ->
              text("offers").contains("in force")
                  && browser.findElement(By.tagName("tbody")).getText().contains("2D01"));
      assertThat(text("planned")).containsPattern("Ashrigg 2D01 6F02");
      photograph("meets");
    }
  }

  private static String name(Screen screen) {
    return screen
        .notice()
        .map(Notice::name)
        .orElseGet(() -> screen.advice().orElseThrow().instruction().name());
  }

  private static File onPath(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not installed"));
  }

  private static String text(String id) {
    return browser.findElement(By.id(id)).getText();
  }

  private static void size(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private static void photograph(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  private void open(int width, int height, Wording wording) throws IOException {
    page = new Page(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), wording);
    loop.scheduleAtFixedRate(
        () ->
            Optional.ofNullable(shown)
                .ifPresent(screen -> page.show(with(screen, screen.status()))),
        0,
        100,
        TimeUnit.MILLISECONDS);
    size(width, height);
    browser.get(page.site().uri().toString());
  }

  /** Shows a screen, and knows by a passing change of the train number when the page has it. */
  private void show(Screen screen, String mark, boolean night) {
    Screen.Status status = screen.status();
    for (String number : List.of(mark + "?", status.trainNumber())) {
      shown =
          with(
              screen,
              new Screen.Status(
                  number,
                  status.trainNumbers(),
                  status.time(),
                  status.gnss(),
                  Screen.Health.GOOD,
                  status.timetableAgeS(),
                  Optional.empty(),
                  status.standing(),
                  night,
                  false,
                  false));
      Cli.await(() -> text("train").equals(number));
    }
  }

  private static Screen with(Screen screen, Screen.Status status) {
    return new Screen(
        screen.notice(),
        screen.advice(),
        screen.next(),
        screen.motion(),
        screen.forecast(),
        screen.outlook(),
        status);
  }
}
