package io.speedhold.hal.internal;

import com.pi4j.io.gpio.digital.DigitalOutput;
import io.speedhold.hal.Display;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A lamp for each instruction, and a buzzer. All are off without advice, and when the cab stops.
 */
public final class GpioLamps implements Display {
  private final Map<Instruction, DigitalOutput> lamps = new EnumMap<>(Instruction.class);
  private final @Nullable DigitalOutput buzzer;

  /** The lamp for {@code BRAKE} also serves for {@code REGEN}. */
  public GpioLamps(Gpio gpio, Map<Instruction, Integer> lampPins, OptionalInt buzzerPin)
      throws IOException {
    for (Map.Entry<Instruction, Integer> pin : lampPins.entrySet()) {
      lamps.put(pin.getKey(), gpio.output(pin.getValue()));
    }
    buzzer = buzzerPin.isPresent() ? gpio.output(buzzerPin.getAsInt()) : null;
  }

  @Override
  public void show(Screen screen) {
    light(screen.advice().map(Screen.Advice::instruction), screen.status().chime());
  }

  /** Lights one lamp or none, and sounds the buzzer or not. */
  public void light(Optional<Instruction> instruction, boolean chime) {
    Optional<Instruction> lit =
        instruction.map(shown -> shown.brakes() ? Instruction.BRAKE : shown);
    lamps.forEach((own, lamp) -> lamp.setState(lit.equals(Optional.of(own))));
    if (buzzer != null) {
      buzzer.setState(chime);
    }
  }
}
