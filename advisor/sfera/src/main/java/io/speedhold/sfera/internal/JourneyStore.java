package io.speedhold.sfera.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32;
import org.tinylog.Logger;

/**
 * The last good journey on disk: a line with the version and a checksum, then its profiles as XML.
 */
public final class JourneyStore {
  private static final int VERSION = 1;
  private static final String MARK = "speedhold journey store ";

  /** Profiles, and when the server sent them. */
  public record Kept(Profiles profiles, Instant issued) {}

  private final Path file;

  /** The folder is made when it is first needed. */
  public JourneyStore(Path folder) {
    file = folder.resolve("journey.sfera");
  }

  /** Empty if there is none. A damaged one is logged and left alone. */
  public Optional<Kept> load() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(header(new byte[0]).length);
      byte[] body = in.readNBytes(XmlText.MAX_BYTES + 1);
      if (!Arrays.equals(header, header(body))) {
        throw new IOException("it is damaged, or not of version " + VERSION);
      }
      Xml root = XmlText.read(body, file.toString());
      return Optional.of(
          new Kept(
              new Profiles(
                  root.find("JourneyProfile").orElseThrow(() -> root.fault("no journey")),
                  Profiles.partsIn(root).toList()),
              root.time("issued").orElse(Instant.EPOCH)));
    } catch (NoSuchFileException none) {
      return Optional.empty();
    } catch (IOException | SferaException e) {
      Logger.warn("The stored journey {} is not used: {}", file, e.getMessage());
      return Optional.empty();
    }
  }

  /** A power cut at any moment leaves either the former journey or this one. */
  public void save(Kept kept) throws IOException {
    byte[] body =
        XmlText.write(
            new Xml("Kept")
                .with("issued", kept.issued())
                .add(kept.profiles().journey())
                .add(kept.profiles().parts().stream()));
    if (body.length > XmlText.MAX_BYTES) {
      throw new IOException("the journey is larger than " + (XmlText.MAX_BYTES >> 20) + " MB");
    }
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = folder.resolve("journey.part");
    try (java.io.FileOutputStream out = new java.io.FileOutputStream(draft.toFile())) {
      out.write(header(body));
      out.write(body);
      out.getFD().sync();
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    }
  }

  private static byte[] header(byte[] body) {
    CRC32 sum = new CRC32();
    sum.update(body);
    return (MARK + VERSION + " " + HexFormat.of().toHexDigits((int) sum.getValue()) + "\n")
        .getBytes(StandardCharsets.US_ASCII);
  }
}
