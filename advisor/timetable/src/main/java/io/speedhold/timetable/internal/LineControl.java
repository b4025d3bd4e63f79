package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.timetable.internal.meets.Dispatcher;
import io.speedhold.timetable.internal.meets.History;
import io.speedhold.timetable.internal.meets.Journeys;
import io.speedhold.timetable.internal.meets.Meet;
import io.speedhold.timetable.internal.meets.Railway;
import io.speedhold.timetable.internal.meets.Runner;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tinylog.Logger;

/** Joins a single line's dispatcher to the server: reports go in, and accepted journeys go out. */
public final class LineControl {
  private final Server server;
  private final SingleLine line;
  private final Dispatcher dispatcher;

  /** With {@code automatic}, the best plan is sent without anyone's accepting it. */
  public LineControl(Server server, SingleLine line, boolean automatic) {
    this.server = server;
    this.line = line;
    if (line.origin().isEmpty()) {
      throw new BadInputException(
          "the line has no date, so its trains cannot be sent; add a \"start time\"");
    }
    dispatcher = new Dispatcher(line, new History(server.runs(lineId())), automatic);
  }

  /** Plans again from the cabs' reports. A failure is logged, and the former times stand. */
  public synchronized void review() {
    try {
      OffsetDateTime origin = line.origin().orElseThrow();
      dispatcher.review(
          this::reports, Duration.between(origin.toInstant(), server.now()).toMillis() / 1e3);
      server.note(lineId(), dispatcher.lessons());
      send();
    } catch (IOException | CannotRunException | BadInputException e) {
      Logger.warn("The meets on {} are not planned again: {}", lineId(), e.getMessage());
    }
  }

  /** Carries out what the control page asks. */
  public synchronized void decide(String json) throws IOException {
    Node request = JsonFile.parse(Path.of("request"), json, 0);
    Supplier<Meet> meet =
        () ->
            line.meet(
                request.get("one").text(),
                request.get("other").text(),
                request.get("siding").text());
    try {
      switch (request.get("action").choice("accept", "reject", "pin", "unpin")) {
        case "accept" -> dispatcher.accept(request.get("plan").whole(0, Integer.MAX_VALUE));
        case "reject" -> dispatcher.reject(request.get("plan").whole(0, Integer.MAX_VALUE));
        case "pin" -> dispatcher.pin(meet.get());
        default -> dispatcher.unpin(meet.get());
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    send();
  }

  /** What the control page shows. */
  public Dispatcher.View view() {
    return dispatcher.view();
  }

  private void send() throws IOException {
    List<Journey> news = dispatcher.news();
    if (!news.isEmpty()) {
      server.publish(
          Journeys.consignment(line, news)
              .change(server.timetable(), "The meets are planned anew"));
      dispatcher.sent(news);
    }
  }

  private List<TrainState> reports(Runner runner) {
    OffsetDateTime origin = line.origin().orElseThrow();
    // A train that is held past midnight has the next day's date.
    LocalDate date = origin.plusSeconds((long) runner.ready().meanS()).toLocalDate();
    return Stream.of(date, date.plusDays(1))
        .flatMap(day -> server.service(runner.name(), day).stream())
        .filter(service -> service.at(0).equals(origin.toInstant()))
        .flatMap(
            service ->
                server.progress(service).sightings().stream()
                    .map(
                        seen ->
                            new TrainState(
                                seen.positionM(), seen.speedMps(), service.timeS(seen.time()))))
        .toList();
  }

  private String lineId() {
    return line.railway().map(Railway::id).orElse("");
  }
}
