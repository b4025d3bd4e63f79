package io.speedhold.cab.internal.display;

import io.speedhold.hal.Display;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;

/** Advice on one line, for a bench over ssh. */
public final class TerminalDisplay implements Display {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final int WIDTH = 79;

  private final PrintWriter out;
  private final Wording wording;
  private final ResourceBundle texts;
  private final boolean live;
  private String former = "";
  private String formerHeadline = "";
  private Optional<String> formerChange = Optional.empty();

  /**
   * A line is printed for each change of advice. A live display also keeps its last line up to
   * date.
   */
  public TerminalDisplay(PrintWriter out, Wording wording, boolean live) {
    this.out = out;
    this.wording = wording;
    this.live = live;
    texts = wording.texts();
  }

  @Override
  public void show(Screen screen) {
    Optional<String> change = screen.status().change();
    if (change.isPresent() && !change.equals(formerChange)) {
      print(texts.getString("changed") + (change.get().isEmpty() ? "" : ": " + change.get()), true);
    }
    formerChange = change;
    String headline =
        screen
            .advice()
            .map(this::words)
            .orElseGet(
                () -> screen.notice().map(notice -> texts.getString(notice.name())).orElse(""));
    String line =
        String.format(
                Locale.ROOT,
                "%8s %3s %s  %-18s %s%s",
                screen.status().time().map(CLOCK::format).orElse(""),
                screen
                    .motion()
                    .map(motion -> String.valueOf(wording.actual(motion.speedMps())))
                    .orElse(""),
                wording.speedUnit(),
                headline,
                screen
                    .next()
                    .map(
                        next ->
                            String.format(
                                Locale.ROOT,
                                "%-24s",
                                "> " + words(next) + ", " + (long) Math.ceil(next.inS()) + " s"))
                    .orElse(""),
                screen
                    .forecast()
                    .map(
                        forecast ->
                            String.format(
                                Locale.ROOT,
                                forecast.due().isPresent() ? " %+d s %s" : " %2$s",
                                Math.round(forecast.lateS()),
                                forecast.name()))
                    .orElse(""))
            .stripTrailing();
    if (!headline.equals(formerHeadline) || (live && !line.equals(former))) {
      print(line, !headline.equals(formerHeadline));
    }
    former = line;
    formerHeadline = headline;
  }

  private void print(String text, boolean keep) {
    String plain = text.replaceAll("\\p{C}", " ");
    out.print(live ? "\r\033[K" + plain.substring(0, Math.min(WIDTH, plain.length())) : plain);
    if (keep) {
      out.println();
    }
    out.flush();
  }

  private String words(Screen.Advice advice) {
    return texts.getString(advice.instruction().name())
        + (advice.instruction() == Instruction.WAIT
            ? ""
            : " " + wording.advised(advice.speedMps()));
  }
}
