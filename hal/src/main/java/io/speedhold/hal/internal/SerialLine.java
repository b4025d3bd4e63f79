package io.speedhold.hal.internal;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A receiver that speaks NMEA on a serial port. */
record SerialLine(Path device, int baud) implements Port {
  @Override
  public Connection open() throws IOException {
    if (!Files.exists(device)) {
      throw new IOException("no such device; plug the receiver in, or correct the path");
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device.toRealPath().toString());
    } catch (SerialPortInvalidPortException | LinkageError e) {
      throw new IOException(
          "cannot use the serial port (" + e.getMessage() + "); see docs/installation.md", e);
    }
    port.setBaudRate(baud);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 500, 0);
    if (!port.openPort()) {
      throw new IOException(
          "cannot open it (error "
              + port.getLastErrorCode()
              + "); join the group dialout, and stop other programs that read it");
    }
    return new Connection() {
      @Override
      public int read(byte[] buffer) {
        int count = port.readBytes(buffer, buffer.length);
        // An unplugged device can go on reading as empty.
        return count == 0 && !Files.exists(device) ? -1 : count;
      }

      @Override
      public void close() {
        port.closePort();
      }
    };
  }

  @Override
  public FixDecoder decoder() {
    return new NmeaDecoder();
  }

  @Override
  public String toString() {
    return device.toString();
  }
}
