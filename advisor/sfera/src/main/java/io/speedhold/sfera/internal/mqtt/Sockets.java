package io.speedhold.sfera.internal.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

/**
 * Makes sockets that send at once. With Paho's own, each small message can wait 40 ms for the one
 * before it to be acknowledged. Paho asks only for sockets that are not connected yet.
 */
final class Sockets {
  private Sockets() {}

  static SocketFactory of(Broker broker) throws IOException {
    try {
      return broker.isSecure()
          ? new Secure(broker.tls().orElse(SSLContext.getDefault()).getSocketFactory())
          : new Plain();
    } catch (NoSuchAlgorithmException e) {
      throw Client.failure(e);
    }
  }

  private static Socket prompt(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    return socket;
  }

  private static final class Plain extends SocketFactory {
    @Override
    public Socket createSocket() throws IOException {
      return prompt(new Socket());
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return prompt(new Socket(host, port));
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      return prompt(new Socket(host, port));
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort)
        throws IOException {
      return prompt(new Socket(host, port, local, localPort));
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
        throws IOException {
      return prompt(new Socket(host, port, local, localPort));
    }
  }

  private static final class Secure extends SSLSocketFactory {
    private final SSLSocketFactory tls;

    Secure(SSLSocketFactory tls) {
      this.tls = tls;
    }

    @Override
    public String[] getDefaultCipherSuites() {
      return tls.getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
      return tls.getSupportedCipherSuites();
    }

    @Override
    public Socket createSocket() throws IOException {
      return prompt(tls.createSocket());
    }

    @Override
    public Socket createSocket(Socket under, String host, int port, boolean closes)
        throws IOException {
      return tls.createSocket(prompt(under), host, port, closes);
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return prompt(tls.createSocket(host, port));
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      return prompt(tls.createSocket(host, port));
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort)
        throws IOException {
      return prompt(tls.createSocket(host, port, local, localPort));
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
        throws IOException {
      return prompt(tls.createSocket(host, port, local, localPort));
    }
  }
}
