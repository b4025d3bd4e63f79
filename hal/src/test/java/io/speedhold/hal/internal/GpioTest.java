package io.speedhold.hal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Odometer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GpioTest {
  private final Gpio gpio =
      new Gpio(MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance());

  @AfterEach
  void close() {
    gpio.close();
  }

  private MockDigitalInput input(int pin) {
    return gpio.context.io(Gpio.id(pin));
  }

  private void pulse(int pin, int count) {
    for (int i = 0; i < count; i++) {
      input(pin).mockState(DigitalState.HIGH).mockState(DigitalState.LOW);
    }
  }

  private List<Boolean> high(int... pins) {
    return Arrays.stream(pins)
        .mapToObj(pin -> gpio.context.<DigitalOutput>io(Gpio.id(pin)).isHigh())
        .toList();
  }

  @Test
  void countsEachPulseOnceWithoutDebounce() throws IOException {
    Odometer odometer = new GpioOdometer(gpio, 17);
    pulse(17, 500);
    assertThat(odometer.pulses()).hasValue(500);
    assertThat(input(17).config().debounce()).isZero();
  }

  @Test
  void keepsItsCountWhenOpenedAgain() throws IOException {
    GpioOdometer odometer = new GpioOdometer(gpio, 17);
    pulse(17, 3);
    odometer.reopen();
    pulse(17, 4);
    assertThat(odometer.pulses()).hasValue(7);
  }

  @Test
  void aBusyPinIsNamed() throws IOException {
    new GpioOdometer(gpio, 17);
    assertThatThrownBy(() -> new GpioOdometer(gpio, 17))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("GPIO 17: ")
        .hasMessageContaining("no other program");
  }

  @Test
  void buttonsAreDebouncedAndGiveEachPressOnce() throws IOException {
    Buttons buttons =
        new GpioButtons(gpio, Map.of(Buttons.Action.NEXT_TRAIN, 5, Buttons.Action.TOGGLE_NIGHT, 6));
    pulse(6, 1);
    pulse(5, 1);
    assertThat(buttons.poll())
        .extracting(Buttons.Press::action)
        .containsExactly(Buttons.Action.TOGGLE_NIGHT, Buttons.Action.NEXT_TRAIN);
    assertThat(buttons.poll()).isEmpty();
    assertThat(input(5).config().debounce()).isPositive();
  }

  @Test
  void oneLampIsLitAndNoneWithoutAdvice() throws IOException {
    GpioLamps lamps =
        new GpioLamps(
            gpio, Map.of(Instruction.COAST, 24, Instruction.BRAKE, 25), OptionalInt.of(27));
    lamps.light(Optional.of(Instruction.COAST), true);
    assertThat(high(24, 25, 27)).containsExactly(true, false, true);
    lamps.light(Optional.of(Instruction.REGEN), false);
    assertThat(high(24, 25, 27)).containsExactly(false, true, false);
    lamps.light(Optional.empty(), false);
    assertThat(high(24, 25, 27)).containsOnly(false);
  }

  @Test
  void anotherMachineIsRefusedThoughAMockIsAtHand() {
    assumeTrue(!BoardInfoHelper.runningOnRaspberryPi());
    assertThatThrownBy(Gpio::open)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("not a Raspberry Pi");
  }
}
