package io.speedhold.benchmarks.internal;

import com.fazecast.jSerialComm.SerialPort;
import java.lang.reflect.Method;

/**
 * Calls into each of the cab's native libraries, to show that they load on a machine that has no
 * devices.
 */
public final class Natives {
  private Natives() {}

  /** Fails if one does not load. */
  public static void main(String[] args) throws ReflectiveOperationException {
    // Pi4J's public calls all need a chip.
    Method version =
        Class.forName("com.pi4j.library.gpiod.internal.GpioD").getDeclaredMethod("getVersion");
    version.setAccessible(true);
    System.out.println(
        "On "
            + System.getProperty("os.arch")
            + ", libgpiod "
            + version.invoke(null)
            + " loads, and jSerialComm finds "
            + SerialPort.getCommPorts().length
            + " ports.");
  }
}
