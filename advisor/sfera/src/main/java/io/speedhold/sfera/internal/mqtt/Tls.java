package io.speedhold.sfera.internal.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Builds TLS settings from PEM files. No message shows what a file holds. */
public final class Tls {
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  /** A client's certificate chain and its key. */
  public record Identity(Path certificate, Path key) {}

  private Tls() {}

  /** Without a file of authorities, the system's are trusted. */
  public static SSLContext context(Optional<Path> authorities, Optional<Identity> identity) {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      for (Certificate authority : authorities.map(Tls::certificates).orElse(List.of())) {
        store.setCertificateEntry("authority " + store.size(), authority);
      }
      trust.init(authorities.isPresent() ? store : null);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      if (identity.isPresent()) {
        List<Certificate> chain = certificates(identity.get().certificate());
        Matcher key =
            KEY.matcher(new String(bytes(identity.get().key()), StandardCharsets.US_ASCII));
        if (!key.find()) {
          throw new IllegalArgumentException(
              identity.get().key() + " holds no plain PKCS #8 key; convert it with openssl pkey");
        }
        store.setKeyEntry(
            "own",
            KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
                .generatePrivate(
                    new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(key.group(1)))),
            new char[0],
            chain.toArray(new Certificate[0]));
      }
      keys.init(store, new char[0]);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException(
          "the certificate and its key cannot be used ("
              + e.getClass().getSimpleName()
              + "); check that they belong together",
          e);
    }
  }

  private static List<Certificate> certificates(Path file) {
    try {
      List<Certificate> found =
          List.copyOf(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(new ByteArrayInputStream(bytes(file))));
      if (found.isEmpty()) {
        throw new GeneralSecurityException();
      }
      return found;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(file + " holds no certificate; give a PEM file", e);
    }
  }

  private static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(1 << 20);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + " cannot be read; check its path, owner and mode", e);
    }
  }
}
