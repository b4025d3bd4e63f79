package io.speedhold.cab.internal.display;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import java.io.IOException;
import java.io.StringWriter;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.ResourceBundle;

/** A screen as the page reads it: speeds in the driver's unit, and times as they are shown. */
final class ScreenJson {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private final Wording wording;
  private final StringWriter text = new StringWriter();
  private final JsonGenerator out;

  private ScreenJson(Wording wording) throws IOException {
    this.wording = wording;
    out = FACTORY.createGenerator(text);
    out.writeStartObject();
  }

  /** The outlook is large and changes seldom, so it can be left out. */
  static String of(Screen screen, Wording wording, boolean withOutlook) throws IOException {
    ScreenJson json = new ScreenJson(wording);
    json.out.writeStringField("notice", screen.notice().map(Notice::name).orElse(null));
    if (screen.advice().isPresent()) {
      json.advice("advice", screen.advice().get());
    }
    if (screen.next().isPresent()) {
      json.advice("next", screen.next().get());
    }
    if (screen.motion().isPresent()) {
      json.out.writeNumberField("positionM", Math.round(screen.motion().get().positionM()));
      json.out.writeNumberField("speed", wording.actual(screen.motion().get().speedMps()));
    }
    if (screen.forecast().isPresent()) {
      json.forecast(screen.forecast().get());
    }
    if (withOutlook) {
      json.outlook(screen.outlook());
    }
    json.status(screen.status());
    return json.end();
  }

  static String texts(Wording wording) throws IOException {
    ScreenJson json = new ScreenJson(wording);
    ResourceBundle texts = wording.texts();
    for (String key : texts.keySet()) {
      json.out.writeStringField(key, texts.getString(key));
    }
    json.out.writeStringField("language", wording.language());
    json.out.writeStringField("unit", wording.speedUnit());
    return json.end();
  }

  private String end() throws IOException {
    out.writeEndObject();
    out.close();
    return text.toString();
  }

  private void advice(String key, Screen.Advice advice) throws IOException {
    out.writeObjectFieldStart(key);
    out.writeStringField("instruction", advice.instruction().name());
    out.writeNumberField("speed", wording.advised(advice.speedMps()));
    out.writeNumberField("inS", advice.inS());
    out.writeNumberField("inM", Math.round(advice.inM()));
    out.writeEndObject();
  }

  private void forecast(Screen.Forecast forecast) throws IOException {
    out.writeObjectFieldStart("forecast");
    out.writeStringField("name", forecast.name());
    out.writeNumberField("inM", Math.round(forecast.inM()));
    out.writeStringField("due", forecast.due().map(ScreenJson::nearestSecond).orElse(null));
    out.writeStringField("expected", nearestSecond(forecast.expected()));
    out.writeNumberField("lateS", Math.round(forecast.lateS()));
    out.writeEndObject();
  }

  private static String nearestSecond(OffsetDateTime time) {
    return CLOCK.format(time.plusNanos(500_000_000));
  }

  private void outlook(Screen.Outlook outlook) throws IOException {
    out.writeArrayFieldStart("samples");
    for (Screen.Sample sample : outlook.samples()) {
      double[] row = {
        sample.positionM(),
        sample.plannedMps() * wording.unitsPerMps(),
        sample.limitMps() * wording.unitsPerMps(),
        sample.heightM()
      };
      Arrays.setAll(row, i -> Math.rint(row[i] * 100) / 100);
      out.writeArray(row, 0, row.length);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("landmarks");
    for (Screen.Landmark landmark : outlook.landmarks()) {
      out.writeStartObject();
      out.writeNumberField("positionM", Math.round(landmark.positionM()));
      out.writeStringField("name", landmark.name());
      out.writeBooleanField("stop", landmark.stop());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void status(Screen.Status status) throws IOException {
    out.writeStringField("train", status.trainNumber());
    out.writeFieldName("trains");
    out.writeArray(status.trainNumbers().toArray(new String[0]), 0, status.trainNumbers().size());
    out.writeStringField("time", status.time().map(CLOCK::format).orElse(null));
    out.writeStringField("gnss", status.gnss().name());
    out.writeStringField("link", status.link().name());
    if (status.timetableAgeS().isPresent()) {
      out.writeNumberField("timetableAgeS", Math.round(status.timetableAgeS().getAsDouble()));
    }
    out.writeStringField("change", status.change().orElse(null));
    out.writeBooleanField("standing", status.standing());
    out.writeBooleanField("night", status.night());
    out.writeBooleanField("muted", status.muted());
    out.writeBooleanField("chime", status.chime());
  }
}
