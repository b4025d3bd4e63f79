package io.speedhold.hal.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;

/** gpsd's JSON socket. */
record GpsdSocket(String host, int port) implements Port {
  @Override
  public Connection open() throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(host, port), 2000);
      socket.setSoTimeout(500);
      socket.getOutputStream().write(GpsdDecoder.WATCH.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          "cannot connect (" + e.getMessage() + "); start gpsd, or correct the address", e);
    }
    return new Connection() {
      @Override
      public int read(byte[] buffer) throws IOException {
        try {
          return socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException nothingYet) {
          return 0;
        }
      }

      @Override
      public void close() throws IOException {
        socket.close();
      }
    };
  }

  @Override
  public FixDecoder decoder() {
    return new GpsdDecoder();
  }

  @Override
  public String toString() {
    return "gpsd://" + host + ":" + port;
  }
}
